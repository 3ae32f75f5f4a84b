// What the proofs need to know about a graph.
#pragma once

#include "analysis/girth.hpp"
#include "analysis/spectrum.hpp"
#include "code/grid.hpp"

namespace tannery::detail {

struct Structure {
  std::optional<Grid> grid = {};
  Girth girth = {};
  std::optional<SingularValue> second = {};

  /// The square of the second singular value, rounded up. Empty unless it is exact and the graph regular.
  [[nodiscard]] std::optional<double> proved_square(const Graph& graph) const;
};

Structure find_structure(const Graph& graph, const Deadline& deadline);

/// As much as can be found in a moment. It depends on the graph alone, and not on the machine.
Structure quick_structure(const Graph& graph);

}  // namespace tannery::detail
