#pragma once

#include <tannery/tannery.hpp>

#include "fronts/caller.hpp"

namespace tannery::detail {

/// Throws if it needs soft values and gets none. Tells the caller if it ignores their magnitudes, or if the
/// assumed delta is outside the paper's theorems.
Decoder job_decoder(const Code& code, const DecoderOptions& options, bool is_soft, const Caller& caller);

}  // namespace tannery::detail
