#include "code/spielman.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "base/elimination.hpp"
#include "base/error.hpp"
#include "base/random.hpp"
#include "code/constructions.hpp"

namespace tannery::detail {
namespace {

constexpr Index kBaseMessage = SpielmanLevels::kBaseMessage;
constexpr Index kBaseChecks = SpielmanLevels::kBaseLength - kBaseMessage;

bool is_spielman_dimension(Index k) { return k >= kBaseMessage && std::has_single_bit(k); }

/// For each check bit of the base code, the message bits that sum to it, ascending.
Lists base_sums() {
  std::vector<Index> checks_first(SpielmanLevels::kBaseLength);
  std::iota(checks_first.begin(), checks_first.end(), 0);
  std::rotate(checks_first.begin(), checks_first.begin() + kBaseMessage, checks_first.end());
  BitMatrix matrix = spielman_base().basis.transposed().select_rows(checks_first).transposed();
  eliminate(matrix, Form::reduced);
  Lists sums;
  for (Index row = 0; row < kBaseChecks; ++row) {
    for (Index i = 0; i < kBaseMessage; ++i) {
      if (matrix.get(row, kBaseChecks + i)) sums.entries.push_back(i);
    }
    sums.close();
  }
  return sums;
}

/// Each bit and each row becomes a run of `copies`, and each edge a random cyclic shift between two runs.
/// That makes no cycle shorter, and neighbouring rows read neighbouring planes.
Lists lifted(const Lists& rows, Index copies, Random random) {
  Lists lift;
  std::vector<Index> shifts;
  for (Index u = 0; u < rows.size(); ++u) {
    shifts.resize(rows[u].size());
    for (Index& shift : shifts) shift = random.below(copies);
    for (Index copy = 0; copy < copies; ++copy) {
      for (std::size_t i = 0; i < shifts.size(); ++i)
        lift.entries.push_back(rows[u][i] * copies + (copy + shifts[i]) % copies);
      lift.close();
    }
  }
  return lift;
}

/// The rows of each size of graph that a code of dimension k has.
std::map<Index, Lists> reducing_graphs(Index k, std::uint64_t seed) {
  constexpr Index kLargestGrown = 4096;
  std::map<Index, Lists> graphs;
  for (Index size = 2 * kBaseMessage; k > kBaseMessage && size <= 2 * k; size *= 2) {
    graphs[size] = size <= kLargestGrown
                       ? peg_graph({size, Reduction::kDegree, 2 * Reduction::kDegree}, seed).rows()
                       : lifted(graphs[kLargestGrown], size / kLargestGrown, Random(seed, size));
  }
  return graphs;
}

bool has_reduction(const Lists& rows, Index k, Reduction reduction) {
  std::vector<Index> degrees(reduction.size);
  for (Index own = reduction.first_check(); own < reduction.first_check() + reduction.checks(); ++own) {
    if (std::ranges::count(rows[own - k], own) == 0) return false;
    for (const Index v : rows[own - k]) {
      if (v == own) continue;
      if (v < reduction.first || v >= reduction.first_check()) return false;
      ++degrees[v - reduction.first];
    }
  }
  return std::ranges::count(degrees, Reduction::kDegree) == reduction.size;
}

bool has_base(const Lists& rows, Index k, Index first) {
  const Lists sums = base_sums();
  for (Index i = 0; i < kBaseChecks; ++i) {
    const Index own = first + kBaseMessage + i;
    std::vector<Index> wanted = {own};
    for (const Index v : sums[i]) wanted.push_back(first + v);
    if (!std::ranges::is_permutation(rows[own - k], wanted)) return false;
  }
  return true;
}

}  // namespace

SpielmanLevels::SpielmanLevels(Index k) {
  for (Index size = k; size > kBaseMessage; base += size, size /= 2) {
    of_messages.push_back({base, size});
    of_codewords.insert(of_codewords.begin(), {base + size, 2 * size});
  }
}

InnerCode spielman_base() { return InnerCode::named("ebch:64,16").value(); }

Graph spielman_graph(Index k, std::uint64_t seed) {
  if (!is_spielman_dimension(k)) {
    const Index below = std::max(std::bit_floor(k), kBaseMessage);
    fail("k must be a power of 2 from {}; try k={} or k={}", kBaseMessage, below, 2 * below);
  }
  Graph::check_size(std::uint64_t{4} * k, std::uint64_t{33} * k - 80);
  Lists rows;
  const auto add_sums = [&](const Lists& sums, Index first) {
    for (Index i = 0; i < sums.size(); ++i) {
      for (const Index v : sums[i]) rows.entries.push_back(first + v);
      rows.entries.push_back(k + rows.size());
      rows.close();
    }
  };
  const SpielmanLevels levels(k);
  const std::map<Index, Lists> graphs = reducing_graphs(k, seed);
  for (const Reduction& each : levels.of_messages) add_sums(graphs.at(each.size), each.first);
  add_sums(base_sums(), levels.base);
  for (const Reduction& each : levels.of_codewords) add_sums(graphs.at(each.size), each.first);
  return {std::uint64_t{4} * k, std::move(rows)};
}

bool is_spielman(const TannerCode& code) {
  const Lists& rows = code.graph().rows();
  const Index k = code.graph().variables() / 4;
  if (!code.inner().is_parity() || code.graph().variables() != 4 * k || !is_spielman_dimension(k) ||
      rows.size() != 3 * k) {
    return false;
  }
  const SpielmanLevels levels(k);
  const auto is_there = [&](Reduction reduction) { return has_reduction(rows, k, reduction); };
  return std::ranges::all_of(levels.of_messages, is_there) &&
         std::ranges::all_of(levels.of_codewords, is_there) && has_base(rows, k, levels.base);
}

}  // namespace tannery::detail
