#include "code/message_positions.hpp"

#include <algorithm>
#include <numeric>

#include "base/elimination.hpp"
#include "code/triangulation.hpp"

namespace tannery::detail {
namespace {

/// The leftmost positions that tell apart the codewords that are zero before `start`. `gap_equations` has a
/// column for each variable of the gap, and `triangle` has exactly the variables from `start` on as unknown.
std::vector<Index> earliest_in_window(const Triangulation& triangle, const BitMatrix& gap_equations,
                                      Index start, Index variables) {
  check_elimination_size(gap_equations.columns(), gap_equations.columns());
  const BitMatrix gap_values = null_space(gap_equations).transposed();
  check_elimination_size(gap_values.columns(), variables);
  BitMatrix values(variables, gap_values.columns());
  for (Index i = 0; i < gap_values.rows(); ++i) add_to(values[triangle.gap[i]], gap_values[i]);
  triangle.substitute(values);
  std::vector<Index> window(variables - start);
  std::iota(window.begin(), window.end(), start);
  std::vector<Index> positions = independent_rows(values.select_rows(window));
  for (Index& v : positions) v += start;
  return positions;
}

}  // namespace

// Nearly all pivots lie in a window of as many last variables as there are checks, so those are triangulated.
// A variable before the window is a pivot if it adds to the rank of the window and of the variables between.
std::vector<Index> earliest_message_positions(const Graph& graph, const InnerCode& inner) {
  const Index n = graph.variables();
  const std::uint64_t checks = std::uint64_t{graph.constraints()} * inner.redundancy();
  const auto start = static_cast<Index>(n - std::min<std::uint64_t>(n, checks));
  std::vector<bool> unknown(n, true);
  std::fill_n(unknown.begin(), start, false);
  const Triangulation triangle = triangulate(graph, inner, unknown);
  const BitMatrix influence = triangle.influence(n);

  std::vector<Index> candidates = triangle.gap;
  for (Index v = start; v-- > 0;) candidates.push_back(v);
  std::vector<Index> positions;
  for (const Index i : complement(independent_rows(influence.select_rows(candidates)),
                                  static_cast<Index>(candidates.size()))) {
    if (candidates[i] < start) positions.push_back(candidates[i]);
  }
  std::ranges::reverse(positions);
  const BitMatrix gap_equations = influence.select_rows(triangle.gap).transposed();
  for (const Index v : earliest_in_window(triangle, gap_equations, start, n)) positions.push_back(v);
  return positions;
}

std::vector<Index> cheap_message_positions(const Graph& graph, const InnerCode& inner) {
  const Index n = graph.variables();
  const Triangulation triangle = triangulate(graph, inner, std::vector<bool>(n, true));
  const std::vector<Index> pivots = independent_rows(triangle.influence(n).select_rows(triangle.gap));
  std::vector<Index> positions;
  for (const Index i : complement(pivots, static_cast<Index>(triangle.gap.size())))
    positions.push_back(triangle.gap[i]);
  std::ranges::sort(positions);
  return positions;
}

}  // namespace tannery::detail
