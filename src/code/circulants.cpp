#include "code/circulants.hpp"

#include <algorithm>
#include <numeric>

namespace tannery::detail {
namespace {

bool has_blocks_of(const Graph& graph, Index size) {
  std::vector<Index> expected;
  std::vector<Index> actual;
  for (Index u = 0; u < graph.constraints(); ++u) {
    actual.assign(graph.rows()[u].begin(), graph.rows()[u].end());
    std::ranges::sort(actual);
    const auto same_block = [=](Index a, Index b) { return a / size == b / size; };
    if (u % size == 0 ? std::ranges::adjacent_find(actual, same_block) != actual.end() : actual != expected)
      return false;
    expected.swap(actual);
    for (Index& v : expected) v = (v + 1) % size == 0 ? v + 1 - size : v + 1;
  }
  return true;
}

}  // namespace

std::optional<Circulants> find_circulants(const Graph& graph) {
  const Index common = std::gcd(graph.variables(), graph.constraints());
  for (Index size = common; size > 1; --size) {
    if (common % size != 0 || !has_blocks_of(graph, size)) continue;
    Circulants found{size, {}};
    for (Index u = 0; u < graph.constraints(); u += size) found.first_checks.add(graph.rows()[u]);
    return found;
  }
  return std::nullopt;
}

}  // namespace tannery::detail
