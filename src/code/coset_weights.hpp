#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/lists.hpp"

namespace tannery::detail {

inline constexpr std::uint8_t kNoSum = 255;

/// For each syndrome of so many bits, the fewest of the columns that sum to it, or kNoSum. The time is
/// O(bits² 2^bits), however many columns there are.
std::vector<std::uint8_t> coset_weights(std::span<const Index> columns, Index bits);

}  // namespace tannery::detail
