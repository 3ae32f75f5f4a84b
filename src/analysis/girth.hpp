// Short cycles of a graph.
#pragma once

#include <optional>

#include "analysis/deadline.hpp"
#include "code/grid.hpp"

namespace tannery::detail {

struct Girth {
  /// The shortest cycle found, in edges; empty if none was.
  std::optional<Index> length = {};
  /// False if time ran out before a shorter one was excluded.
  bool exact = false;
  /// Proved, for the length of any cycle. It is kNone if there is no cycle.
  Index at_least = 4;
};

Girth find_girth(const Graph& graph, const Deadline& deadline);

/// The same, but faster, where the grid is the whole graph.
Girth girth_of_grid(const Graph& graph, const Grid& grid, const Deadline& deadline);

/// The most constraints that two variables share. If time runs out, it is the largest degree.
Index largest_overlap(const Graph& graph, const Deadline& deadline);

}  // namespace tannery::detail
