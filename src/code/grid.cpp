#include "code/grid.hpp"

#include <algorithm>

namespace tannery::detail {
namespace {

/// The number of first constraints that hold every variable exactly twice, or 0.
Index count_lines(const Graph& graph) {
  if (graph.variable_degrees().least < 2) return 0;
  Index lines = 0;
  for (Index v = 0; v < graph.variables(); ++v) lines = std::max(lines, graph.columns()[v][1] + 1);
  return graph.rows().starts[lines] == 2 * graph.variables() ? lines : 0;
}

}  // namespace

// Two colours, spread from the first line of each connected part, which is taken as a row.
std::optional<Grid> find_grid(const Graph& graph) {
  enum class Kind : std::uint8_t { unseen, row, column };
  const Index lines = count_lines(graph);
  if (lines == 0) return std::nullopt;
  Grid grid;
  std::vector<Kind> kinds(lines);
  std::vector<Index> last_met(lines, kNone);
  std::vector<Index> waiting;
  for (Index first = 0; first < lines; ++first) {
    if (kinds[first] == Kind::unseen) {
      kinds[first] = Kind::row;
      waiting.push_back(first);
    }
    while (!waiting.empty()) {
      const Index line = waiting.back();
      waiting.pop_back();
      for (const Index v : graph.rows()[line]) {
        const Index other = crossing_line(graph, v, line);
        if (kinds[other] == kinds[line] || last_met[other] == line) return std::nullopt;
        last_met[other] = line;
        if (kinds[line] == Kind::row && other < line) grid.rows_first = false;
        if (kinds[other] == Kind::unseen) waiting.push_back(other);
        kinds[other] = kinds[line] == Kind::row ? Kind::column : Kind::row;
      }
    }
    (kinds[first] == Kind::row ? grid.rows : grid.columns).push_back(first);
  }
  return grid;
}

}  // namespace tannery::detail
