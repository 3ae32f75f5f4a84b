// Richardson and Urbanke's approximate triangulation, a whole constraint at a time.
#pragma once

#include <vector>

#include "base/bit_matrix.hpp"
#include "code/graph.hpp"
#include "code/inner_code.hpp"

namespace tannery::detail {

/// The code's equations, rewritten so that most of a set of unknown variables follow by substitution.
struct Triangulation {
  /// In order: variable solved[i] is the sum of sources[i], which are known, in the gap or solved earlier.
  std::vector<Index> solved;
  Lists sources;
  /// The unknown variables that substitution does not reach.
  std::vector<Index> gap;
  /// The equations that solved nothing: each list of variables sums to zero.
  Lists leftover;

  /// Row v says which leftover equations change with variable v, once the solved ones are substituted.
  [[nodiscard]] BitMatrix influence(Index variables) const;
  /// Fills in the rows of the solved variables, where each column of `values` is one word.
  void substitute(BitMatrix& values) const;
};

/// Throws TooLargeToEncode if the equations would not fit in memory, or as soon as the leftover ones are too
/// many for check_elimination_size().
Triangulation triangulate(const Graph& graph, const InnerCode& inner, std::vector<bool> unknown,
                          double allowance = 1);

/// Throws TooLargeToEncode unless a dense elimination of this shape takes seconds, not hours.
/// `allowance` multiplies the limits.
void check_elimination_size(std::uint64_t rows, std::uint64_t columns, double allowance = 1);

}  // namespace tannery::detail
