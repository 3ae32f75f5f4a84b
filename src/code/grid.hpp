#pragma once

#include <optional>
#include <vector>

#include "code/graph.hpp"

namespace tannery::detail {

/// A graph holds a grid if its first constraints, the lines, fall into rows and columns: every variable has
/// one of each, and a row meets a column in at most one variable. More constraints may follow.
struct Grid {
  /// Both ascending.
  std::vector<Index> rows;
  std::vector<Index> columns;
  /// Whether each variable's row comes before its column, so that index order is all rows, then all columns.
  bool rows_first = true;

  [[nodiscard]] Index lines() const { return static_cast<Index>(rows.size() + columns.size()); }
};

/// It takes a time linear in the edges.
std::optional<Grid> find_grid(const Graph& graph);

/// The other line of a variable that `line` has.
inline Index crossing_line(const Graph& graph, Index variable, Index line) {
  const std::span<const Index> lines = graph.columns()[variable];
  return lines[0] + lines[1] - line;
}

/// Half of d0^2: the errors that `gmd` corrects on any grid.
inline Index gmd_radius(Index d0) { return (d0 * d0 - 1) / 2; }

}  // namespace tannery::detail
