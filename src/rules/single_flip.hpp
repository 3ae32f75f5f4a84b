// A stage of `auto` for parity codes: one flipped bit is corrected wherever its column is like no other.
#pragma once

#include "engine/rule.hpp"

namespace tannery::detail {

/// Flips the one transmitted bit that explains the syndrome. It takes only words that are light enough.
Rule prepare_single_flip(const TannerCode& code, const DecoderOptions& options);

/// True only if no variable has over three quarters of its checks in common with another, and none has a
/// single check. Then one round that flips on more than three quarters corrects any one error. It gives up,
/// with false, on a matrix that is too dense to search quickly.
bool columns_overlap_little(const Graph& graph);

}  // namespace tannery::detail
