// What `auto` runs.
#pragma once

#include <tannery/tannery.hpp>

#include <vector>

#include "engine/decode_plan.hpp"

namespace tannery::detail {

/// The options of each stage, cheapest first. A word that one stage does not decode starts again from its
/// received bits in the next. Any algorithm but `automatic` is a single stage.
std::vector<DecoderOptions> plan_stages(const TannerCode& code, const DecoderOptions& options);

/// The algorithm of the stage if there is only one, and otherwise `automatic`.
Algorithm chosen_algorithm(const TannerCode& code, const DecoderOptions& options);

/// Those stages, ready for the engine. Throws if the options do not suit the code or this CPU.
DecodePlan plan_decoding(const TannerCode& code, const DecoderOptions& options);

}  // namespace tannery::detail
