#include "code/triangulation.hpp"

#include <algorithm>
#include <utility>

#include "base/elimination.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "code/limits.hpp"

namespace tannery::detail {
namespace {

/// Hands out each constraint once, the one with the fewest unknown variables first.
class FewestUnknown {
 public:
  FewestUnknown(const Graph& graph, const std::vector<bool>& unknown)
      : counts_(graph.constraints()), buckets_(graph.constraint_degrees().most + 1) {
    for (Index u = graph.constraints(); u-- > 0;) {
      counts_[u] =
          static_cast<Index>(std::ranges::count_if(graph.rows()[u], [&](Index v) { return unknown[v]; }));
      buckets_[counts_[u]].push_back(u);
    }
  }

  Index take() {
    for (;;) {
      while (buckets_[least_].empty()) ++least_;
      const Index u = buckets_[least_].back();
      buckets_[least_].pop_back();
      if (counts_[u] != least_) continue;  // it has moved to a lower bucket since
      counts_[u] = kNone;
      return u;
    }
  }

  void lower(Index u) {
    if (counts_[u] == kNone) return;
    buckets_[--counts_[u]].push_back(u);
    least_ = std::min(least_, counts_[u]);
  }

 private:
  std::vector<Index> counts_;
  std::vector<std::vector<Index>> buckets_;
  Index least_ = 0;
};

/// Solves one constraint's checks for as many of its unknown variables as they determine.
void solve_constraint(std::span<const Index> neighbours, const BitMatrix& basis,
                      const std::vector<bool>& unknown, Triangulation& result) {
  std::vector<Index> order(neighbours.size());
  for (Index i = 0; i < order.size(); ++i) order[i] = i;
  const auto known =
      std::stable_partition(order.begin(), order.end(), [&](Index i) { return unknown[neighbours[i]]; });
  const auto unknowns = static_cast<Index>(known - order.begin());

  BitMatrix checks = basis;  // one row of ones is the same in any order
  if (basis.rows() > 1 || weight(basis[0]) != order.size())
    checks = basis.transposed().select_rows(order).transposed();
  const std::vector<Index> pivots = eliminate(checks, Form::reduced, unknowns);
  for (const Index i : complement(pivots, unknowns)) result.gap.push_back(neighbours[order[i]]);
  for (Index row = 0; row < checks.rows(); ++row) {
    Lists& lists = row < pivots.size() ? result.sources : result.leftover;
    if (row < pivots.size()) {
      result.solved.push_back(neighbours[order[pivots[row]]]);
      checks.flip(row, pivots[row]);
    }
    for_each_one(checks[row], [&](Index i) { lists.entries.push_back(neighbours[order[i]]); });
    lists.close();
  }
}

}  // namespace

Triangulation triangulate(const Graph& graph, const InnerCode& inner, std::vector<bool> unknown,
                          double allowance) {
  constexpr std::uint64_t kMaxEntries = std::uint64_t{1} << 28;
  const std::uint64_t entries = std::uint64_t{graph.edges()} * inner.redundancy();
  if (entries > kMaxEntries) {
    fail<TooLargeToEncode>(
        "the code is too large to encode: its edges times the inner code's checks are {}, past {}",
        grouped(entries), grouped(kMaxEntries));
  }
  Triangulation result;
  FewestUnknown queue(graph, unknown);
  for (Index step = 0; step < graph.constraints(); ++step) {
    const std::span<const Index> neighbours = graph.rows()[queue.take()];
    if (neighbours.empty()) continue;
    solve_constraint(neighbours, inner.basis_for(static_cast<Index>(neighbours.size())), unknown, result);
    check_elimination_size(result.leftover.size(), graph.variables(), allowance);
    for (const Index v : neighbours) {
      if (!unknown[v]) continue;
      unknown[v] = false;
      for (const Index u : graph.columns()[v]) queue.lower(u);
    }
  }
  for (Index v = 0; v < graph.variables(); ++v) {
    if (unknown[v]) result.gap.push_back(v);
  }
  return result;
}

BitMatrix Triangulation::influence(Index variables) const {
  BitMatrix influence(variables, leftover.size());
  for (Index equation = 0; equation < leftover.size(); ++equation) {
    for (const Index v : leftover[equation]) influence.flip(v, equation);
  }
  for (Index i = sources.size(); i-- > 0;) {
    for (const Index v : sources[i]) add_to(influence[v], influence[solved[i]]);
  }
  return influence;
}

void Triangulation::substitute(BitMatrix& values) const {
  for (Index i = 0; i < sources.size(); ++i) {
    for (const Index v : sources[i]) add_to(values[solved[i]], values[v]);
  }
}

void check_elimination_size(std::uint64_t rows, std::uint64_t columns, double allowance) {
  const double bits = static_cast<double>(rows) * static_cast<double>(columns);
  if (bits > 0x1p31 * allowance || bits * static_cast<double>(std::min(rows, columns)) > 0x1p45 * allowance) {
    fail<TooLargeToEncode>(
        "the code is too large to encode: it needs a dense elimination of at least {} by {} bits",
        grouped(rows), grouped(columns));
  }
}

}  // namespace tannery::detail
