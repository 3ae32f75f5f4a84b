#pragma once

#include "engine/rule.hpp"

namespace tannery::detail {

/// `parallel-flip` for parity codes, except that rounds 1, 3, 5, ... flip only where more than three quarters
/// of a variable's checks fail. That spares most of the wrong flips with which the majority begins.
Rule prepare_cautious_flip(const TannerCode& code, const DecoderOptions& options);

}  // namespace tannery::detail
