#include "analysis/girth.hpp"

#include <algorithm>
#include <functional>
#include <vector>

namespace tannery::detail {
namespace {

struct Visit {
  Index vertex;
  Index parent;
};

/// `shortest` is kNone if no cycle was found, and none can be shorter than `least`.
Girth girth_found(Index shortest, Index least, bool finished) {
  const bool exact = finished || shortest == least;
  return {shortest == kNone ? std::nullopt : std::optional(shortest), exact, exact ? shortest : least};
}

}  // namespace

// Breadth first from each constraint in turn, which then leaves the graph. The first vertex that is reached
// twice closes a walk that holds a cycle, and from a vertex of a shortest cycle it is that cycle.
Girth find_girth(const Graph& graph, const Deadline& deadline) {
  const Lists* const neighbours[] = {&graph.rows(), &graph.columns()};
  std::vector<Index> reached_from[] = {std::vector<Index>(graph.constraints(), kNone),
                                       std::vector<Index>(graph.variables(), kNone)};
  std::vector<Visit> level;
  std::vector<Visit> next;
  Index girth = kNone;
  Index root = 0;
  for (; root < graph.constraints() && girth > 4 && (root == 0 || !deadline.passed()); ++root) {
    level.assign(1, {root, kNone});
    for (Index depth = 1; 2 * depth < girth && !level.empty(); ++depth, level.swap(next)) {
      const Index side = depth % 2;  // of the vertices reached now: 1 for variables
      next.clear();
      for (const Visit visit : level) {
        for (const Index other : (*neighbours[1 - side])[visit.vertex]) {
          if (other == visit.parent || (side == 0 && other < root)) continue;
          if (reached_from[side][other] == root) girth = 2 * depth;
          reached_from[side][other] = root;
          next.push_back({other, visit.vertex});
        }
      }
    }
  }
  return girth_found(girth, 4, root == graph.constraints());
}

// The same search on the lines alone, whose cycles are half as long. Each cycle has a row to start from.
Girth girth_of_grid(const Graph& graph, const Grid& grid, const Deadline& deadline) {
  Lists crossing = graph.rows();
  for (Index line = 0; line < crossing.size(); ++line) {
    for (Index& entry : crossing[line]) entry = crossing_line(graph, entry, line);
    std::ranges::sort(crossing[line], std::greater());
  }
  std::vector<Index> reached_from(graph.constraints(), kNone);
  std::vector<Visit> level;
  std::vector<Visit> next;
  Index girth = kNone;
  const auto closes_cycle = [&](Index root, Index depth) {
    const Index lowest = depth % 2 == 0 ? root : 0;
    const bool goes_on = 4 * (depth + 1) < girth;
    next.clear();
    for (const Visit visit : level) {
      for (const Index other : crossing[visit.vertex]) {
        if (other < lowest) break;
        if (other == visit.parent) continue;
        if (reached_from[other] == root) return true;
        reached_from[other] = root;
        if (goes_on) next.push_back({other, visit.vertex});
      }
    }
    return false;
  };
  std::size_t done = 0;
  for (; done < grid.rows.size() && girth > 8 && (done == 0 || !deadline.passed()); ++done) {
    level.assign(1, {grid.rows[done], kNone});
    for (Index depth = 1; 4 * depth < girth && !level.empty(); ++depth, level.swap(next)) {
      if (closes_cycle(grid.rows[done], depth)) girth = 4 * depth;
    }
  }
  return girth_found(girth, 8, done == grid.rows.size());
}

Index largest_overlap(const Graph& graph, const Deadline& deadline) {
  std::vector<Index> shared(graph.variables());
  const auto for_each_later = [&](Index v, auto use) {
    for (const Index u : graph.columns()[v]) {
      for (const Index other : graph.rows()[u]) {
        if (other > v) use(shared[other]);
      }
    }
  };
  Index largest = 0;
  for (Index v = 0; v < graph.variables(); ++v) {
    if (v % 256 == 255 && deadline.passed()) return graph.variable_degrees().most;
    for_each_later(v, [&](Index& count) { largest = std::max(largest, ++count); });
    for_each_later(v, [](Index& count) { count = 0; });
  }
  return largest;
}

}  // namespace tannery::detail
