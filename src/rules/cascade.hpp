// What `auto` runs: stages, cheapest first. A word that one does not decode starts again from its received
// bits in the next. Any other algorithm is a single stage.
#pragma once

#include <tannery/tannery.hpp>

#include <functional>
#include <vector>

#include "engine/decode_plan.hpp"

namespace tannery::detail {

/// A stage's options, and what makes its rule from them: that of their algorithm, or a variant of it.
struct Stage : DecoderOptions {
  std::function<Rule(const TannerCode&, const DecoderOptions&)> prepare;
  /// For `info`, where the algorithm's name would mislead.
  std::string_view label = {};

  [[nodiscard]] std::string_view name() const { return label.empty() ? tannery::name(algorithm) : label; }
};

/// With the algorithm's own rule.
Stage named_stage(const DecoderOptions& options);

// Each has a file of its own.
std::vector<Stage> parity_cascade(const TannerCode& code, const DecoderOptions& options);
std::vector<Stage> tanner_cascade(const TannerCode& code, const DecoderOptions& options);
std::vector<Stage> soft_cascade(const TannerCode& code, const DecoderOptions& options);

/// Ends a cascade for a parity code in this min-sum and then in sum-product. Min-sum has `rounds`, or half of
/// a given limit if that is more, and all of a limit that is less.
void add_message_passing(std::vector<Stage>& stages, const DecoderOptions& options, Index rounds,
                         Rule (*min_sum)(const TannerCode&, const DecoderOptions&));

enum class Received { bits, soft_values };

/// Whether it has stages for such input. Without any for soft values, it takes their signs.
bool has_stages(const TannerCode& code, Algorithm algorithm, Received input);
/// Throws if there are none.
std::vector<Stage> plan_stages(const TannerCode& code, const DecoderOptions& options,
                               Received input = Received::bits);

/// The algorithm of the stage if there is only one, and otherwise `automatic`.
Algorithm chosen_algorithm(const TannerCode& code, const DecoderOptions& options);

/// The stages, ready for the engine. Throws if the options do not suit the code or this CPU.
DecodePlan plan_decoding(const TannerCode& code, const DecoderOptions& options,
                         Received input = Received::bits);

}  // namespace tannery::detail
