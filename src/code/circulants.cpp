#include "code/circulants.hpp"

#include <algorithm>
#include <numeric>

namespace tannery::detail {
namespace {

/// Fills in the first checks, and returns whether all the others follow from them.
bool fits(const Graph& graph, Circulants& blocks) {
  std::vector<Index> first;
  std::vector<Index> places;
  for (Index row = 0; row < blocks.rows; ++row) {
    for (Index i = 0; i < blocks.size; ++i) {
      places.clear();
      for (const Index v : graph.rows()[blocks.check(row, i)])
        places.push_back(blocks.shifted(blocks.place_of(v), blocks.size - i));
      if (blocks.dealt_from != kNone && row == 0 && i == 0) places.push_back(graph.variables() - 1);
      std::ranges::sort(places);
      if (i == 0) first = places;
      if (places != first) return false;
    }
    const auto same_block = [&](Index a, Index b) { return a / blocks.size == b / blocks.size; };
    const auto last_double = std::adjacent_find(first.rbegin(), first.rend(), same_block);
    if (last_double != first.rend() && *last_double >= blocks.dealt_from) return false;
    blocks.is_plain = blocks.is_plain && blocks.dealt_from == kNone && last_double == first.rend();
    blocks.first_checks.add(first);
  }
  return true;
}

template <class Suits>
std::optional<Circulants> largest_blocks(const Graph& graph, Index dealt_from, Index least, Suits suits) {
  const Index common = std::gcd(graph.variables(), graph.constraints());
  for (Index size = common; size >= least; --size) {
    if (common % size != 0) continue;
    Circulants blocks{size, graph.constraints() / size, dealt_from};
    if (fits(graph, blocks) && suits(blocks)) return blocks;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Circulants> find_circulants(const Graph& graph) {
  return largest_blocks(graph, kNone, 2, [](const Circulants& blocks) { return blocks.is_plain; });
}

std::optional<Circulants> find_any_circulants(const Graph& graph) {
  constexpr Index kLeast = 64;
  // With many shifts in a block, the checks of a block row would hear too little of each other.
  const auto has_few_shifts = [](const Circulants& blocks) { return blocks.rows >= 3; };
  std::optional<Circulants> found = find_circulants(graph);
  if (!found) found = largest_blocks(graph, kNone, kLeast, has_few_shifts);
  if (!found && graph.constraints() <= graph.variables())
    found = largest_blocks(graph, graph.variables() - graph.constraints(), kLeast, has_few_shifts);
  return found;
}

}  // namespace tannery::detail
