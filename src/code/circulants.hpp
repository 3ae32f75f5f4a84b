// Quasi-cyclic structure, found in a matrix however it came.
#pragma once

#include <optional>
#include <vector>

#include "code/graph.hpp"

namespace tannery::detail {

/// A matrix of square blocks, each zero or a shifted identity. So the checks of a block row share no
/// variable.
struct Circulants {
  Index size;  ///< Z
  /// For each block row, the variables of its first check. Where that has variable Z j + s, check i of the
  /// block row has Z j + (s + i) mod Z.
  Lists first_checks;
};

/// With the largest Z above 1, if there is one.
std::optional<Circulants> find_circulants(const Graph& graph);

}  // namespace tannery::detail
