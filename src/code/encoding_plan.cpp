#include "code/encoding_plan.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "base/elimination.hpp"
#include "base/error.hpp"
#include "base/random.hpp"

namespace tannery::detail {
namespace {

/// If some message has no codeword, then half of all have none, so these all miss with probability 2^-128.
constexpr Index kProbes = 128;

/// A row for each leftover equation, and a column for each variable of the gap and then each random message.
BitMatrix gap_and_probes(const Triangulation& triangle, Index variables,
                         const std::vector<Index>& message_positions) {
  const BitMatrix influence = triangle.influence(variables);
  const auto gap = static_cast<Index>(triangle.gap.size());
  BitMatrix columns(gap + kProbes, influence.columns());
  for (Index i = 0; i < gap; ++i) add_to(columns[i], influence[triangle.gap[i]]);
  Random random(0);
  for (const Index v : message_positions) {
    const std::uint64_t probes[kProbes / 64] = {random.next(), random.next()};
    for_each_one(probes, [&](Index probe) { add_to(columns[gap + probe], influence[v]); });
  }
  return columns.transposed();
}

/// For parity checks of which each in turn has one unknown variable, until none is left. Their order is kept,
/// since it tends to read memory in order too.
std::optional<Triangulation> solved_in_order(const Graph& graph, std::vector<bool> unknown) {
  Triangulation result;
  for (Index u = 0; u < graph.constraints(); ++u) {
    for (const Index v : graph.rows()[u]) (unknown[v] ? result.solved : result.sources.entries).push_back(v);
    if (result.solved.size() != u + 1) return std::nullopt;
    result.sources.close();
    unknown[result.solved.back()] = false;
  }
  if (std::find(unknown.begin(), unknown.end(), true) != unknown.end()) return std::nullopt;
  return result;
}

}  // namespace

EncodingPlan plan_encoding(const Graph& graph, const InnerCode& inner,
                           const std::vector<Index>& message_positions) {
  std::vector<bool> unknown(graph.variables(), true);
  for (const Index v : message_positions) unknown[v] = false;
  if (std::optional<Triangulation> solved =
          inner.is_parity() ? solved_in_order(graph, unknown) : std::nullopt)
    return {std::move(*solved), {}};
  // This triangulation may be a little worse than the one that chose the positions, which was within limits.
  constexpr double kAllowance = 4;
  Triangulation triangle = triangulate(graph, inner, unknown, kAllowance);
  const auto gap = static_cast<Index>(triangle.gap.size());
  const Index equations = triangle.leftover.size();
  check_elimination_size(equations, std::max(graph.variables(), equations), kAllowance);

  BitMatrix solved = gap_and_probes(triangle, graph.variables(), message_positions).with_identity();
  const std::vector<Index> pivots = eliminate(solved, Form::reduced, gap + kProbes);
  if (pivots.size() < gap || (gap > 0 && pivots[gap - 1] != gap - 1)) {
    fail("the message positions are wrong: they do not determine the codeword");
  }
  if (pivots.size() > gap) fail("the message positions are wrong: some messages have no codeword");

  // The first `gap` rows now end in the inverse, spread over the columns of the equations that it uses.
  const BitMatrix by_column = solved.select_rows(pivots).transposed();
  std::vector<Index> used;
  Lists independent;
  for (Index equation = 0; equation < equations; ++equation) {
    if (is_zero(by_column[gap + kProbes + equation])) continue;
    used.push_back(gap + kProbes + equation);
    independent.add(triangle.leftover[equation]);
  }
  triangle.leftover = std::move(independent);
  return {std::move(triangle), by_column.select_rows(used).transposed()};
}

}  // namespace tannery::detail
