#pragma once

#include <tannery/tannery.hpp>

#include "fronts/caller.hpp"

namespace tannery::detail {

/// Tells the caller if the assumed delta is outside the paper's theorems.
Decoder job_decoder(const Code& code, const DecoderOptions& options, const Caller& caller);

}  // namespace tannery::detail
