#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "base/random.hpp"
#include "code/constructions.hpp"

namespace tannery::detail {

// Starts from a graph without repeated edges and shuffles its edges, refusing any swap that would repeat one.
// Unlike drawing and repairing, that always ends, however dense the graph.
Lists random_rows(Index n, Index c, Index count, std::uint64_t seed) {
  constexpr int kSweeps = 4;
  const Index edges = n * c;
  const auto row_of = [&](Index edge) { return static_cast<Index>(std::uint64_t{edge} * count / edges); };
  Lists rows;
  for (Index edge = 0; edge < edges; ++edge) {
    while (rows.size() < row_of(edge)) rows.close();
    rows.entries.push_back(edge % n);
  }
  while (rows.size() < count) rows.close();
  std::vector<Index>& variable_at = rows.entries;
  std::vector<Index> all_columns = rows.inverted(n).entries;
  const auto column = [&](Index v) { return std::span(all_columns).subspan(std::size_t{v} * c, c); };
  const auto joined = [&](Index v, Index u) { return std::ranges::count(column(v), u) != 0; };

  Random random(seed);
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    for (Index a = edges; a-- > 1;) {
      const Index b = random.below(a + 1);
      const Index row_a = row_of(a);
      const Index row_b = row_of(b);
      if (row_a != row_b && (joined(variable_at[a], row_b) || joined(variable_at[b], row_a))) continue;
      *std::ranges::find(column(variable_at[a]), row_a) = row_b;
      *std::ranges::find(column(variable_at[b]), row_b) = row_a;
      std::swap(variable_at[a], variable_at[b]);
    }
  }
  return rows;
}

Graph random_graph(Shape shape, std::uint64_t seed) {
  return {shape.n, random_rows(shape.n, shape.c, shape.constraints(), seed)};
}

Graph repeat_accumulate_graph(Index k, Index m, Index c, std::uint64_t seed) {
  if (c > m) fail("a message bit cannot be in c = {} of m = {} checks", c, m);
  Graph::check_size(std::uint64_t{k} + m, std::uint64_t{k} * c + std::uint64_t{2} * m - 1);
  const Lists sums = random_rows(k, c, m, seed);
  Lists rows;
  for (Index j = 0; j < m; ++j) {
    rows.entries.insert(rows.entries.end(), sums[j].begin(), sums[j].end());
    if (j > 0) rows.entries.push_back(k + j - 1);
    rows.entries.push_back(k + j);
    rows.close();
  }
  return {k + m, std::move(rows)};
}

}  // namespace tannery::detail
