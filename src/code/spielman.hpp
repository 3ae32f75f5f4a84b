// Spielman's codes as one matrix of 3k rows. Row j holds bit k + j and the earlier bits that sum to it.
#pragma once

#include <vector>

#include "code/tanner_code.hpp"

namespace tannery::detail {

/// One error-reducing graph: `size` bits from `first`, which their `size` / 2 check bits follow.
struct Reduction {
  static constexpr Index kDegree = 5;

  Index first;
  Index size;

  [[nodiscard]] Index first_check() const { return first + size; }
  [[nodiscard]] Index checks() const { return size / 2; }
};

/// Where the parts of the code lie, in the order of their rows.
struct SpielmanLevels {
  static constexpr Index kBaseLength = 64;
  static constexpr Index kBaseMessage = 16;

  /// For k = 16 times a power of 2.
  explicit SpielmanLevels(Index k);

  std::vector<Reduction> of_messages;   ///< the outermost first
  Index base = 0;                       ///< the base code's first bit
  std::vector<Reduction> of_codewords;  ///< the innermost first
};

InnerCode spielman_base();

/// Whether this is such a matrix, with any graphs in which each bit has `kDegree` checks.
bool is_spielman(const TannerCode& code);

}  // namespace tannery::detail
