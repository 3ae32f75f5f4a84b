// What `auto` runs for a parity code with few independent checks: the nearest codeword, or failure on a tie.
#pragma once

#include <optional>
#include <vector>

#include "engine/rule.hpp"

namespace tannery::detail {

inline constexpr Index kMostTabledChecks = 20;

/// The earliest checks that span all the others. Empty if it takes more than kMostTabledChecks.
std::optional<std::vector<Index>> few_independent_checks(const Graph& graph);

/// The code must have so few. Distance counts the bits that were heard: neither punctured nor erased.
Rule prepare_nearest(const TannerCode& code, const DecoderOptions& options);

}  // namespace tannery::detail
