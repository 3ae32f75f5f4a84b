#include "rules/lookup.hpp"

#include <algorithm>

namespace tannery::detail {
namespace {

class LookupWorker {
 public:
  LookupWorker(const TannerCode& code, std::shared_ptr<const SyndromeLookup> lookup)
      : puncturing_(code.puncturing()), lookup_(std::move(lookup)) {
    constexpr std::size_t kUsual = 1024;
    room_.flips.reserve(kUsual);
    room_.scratch.reserve(kUsual);
  }

  Outcome operator()(Words& words, Patience /*patience*/) {
    const Lanes open = words.store_syndromes(words.lanes());
    const Lanes active = words.rounds().left(open);
    if (!any(active)) return {.failed = open};
    const Planes& syndromes = words.syndromes();
    const std::span<const std::uint64_t> keys = lookup_->keys();
    const std::size_t stride = words.kernels().lanes / 64;
    PerLane<std::uint64_t> sums{};
    PerLane<Index> weights{};
    for (std::size_t u = 0; u < keys.size(); ++u) {
      for (std::size_t i = 0; i < stride; ++i) {
        for (auto rest = syndromes.data()[u * stride + i] & active.words[i]; rest != 0; rest &= rest - 1) {
          const std::size_t lane = 64 * i + static_cast<std::size_t>(std::countr_zero(rest));
          sums[lane] ^= keys[u];
          ++weights[lane];
        }
      }
    }
    const Lanes found = lanes_where(active, [&](Index lane) {
      const auto fails = [&syndromes, lane](Index u) { return syndromes.number(u, 1, lane) != 0; };
      if (!find({sums[lane], weights[lane], fails, words.heard(lane).erased})) return false;
      for (const Index v : room_.flips) words.planes().flip(kernels::place(puncturing_.position(v)), lane);
      return true;
    });
    words.rounds().add(found);
    return {.failed = words.unsatisfied(open)};
  }

  bool operator()(LoneWord& word) {
    if (word.unsatisfied() == 0 || !word.has_rounds_left()) return true;
    const std::span<const std::uint64_t> keys = lookup_->keys();
    std::uint64_t sum = 0;
    for (Index u = 0; u < keys.size(); ++u) sum ^= word.satisfies(u) ? 0 : keys[u];
    const auto fails = [&word](Index u) { return !word.satisfies(u); };
    if (!find({sum, word.unsatisfied(), fails, word.heard().erased})) return false;
    word.flip(room_.flips);
    ++word.rounds;
    return true;
  }

 private:
  bool find(const KeyedSyndrome& syndrome) {
    room_.flips.clear();
    return lookup_->find(syndrome, room_);
  }

  const Puncturing& puncturing_;
  std::shared_ptr<const SyndromeLookup> lookup_;
  LookupRoom room_;
};

}  // namespace

Rule lookup_rule(const TannerCode& code, const std::shared_ptr<const SyndromeLookup>& lookup) {
  const auto on_planes = [&code, lookup](Words& words) -> PlaneRule {
    words.need_syndromes();
    return LookupWorker(code, lookup);
  };
  return {.rounds = 1,
          .on_planes = on_planes,
          .alone = [&code, lookup]() -> LoneRule { return LookupWorker(code, lookup); },
          .most_alone = 2};
}

std::vector<std::uint64_t> keyed_columns(const Graph& graph, std::span<const std::uint64_t> keys) {
  std::vector<std::uint64_t> columns(graph.variables());
  for (Index v = 0; v < graph.variables(); ++v) {
    for (const Index u : graph.columns()[v]) columns[v] ^= keys[u];
  }
  return columns;
}

std::vector<KeyedColumn> sorted_columns(const Puncturing& puncturing,
                                        std::span<const std::uint64_t> columns) {
  std::vector<KeyedColumn> sorted;
  for (Index v = 0; v < columns.size(); ++v) {
    if (puncturing.position(v) < puncturing.transmitted()) sorted.push_back({columns[v], v});
  }
  std::ranges::sort(sorted, {}, &KeyedColumn::sum);
  return sorted;
}

std::span<const KeyedColumn> with_sum(std::span<const KeyedColumn> sorted, std::uint64_t sum) {
  const auto first = std::ranges::lower_bound(sorted, sum, {}, &KeyedColumn::sum);
  return {first, std::ranges::upper_bound(first, sorted.end(), sum, {}, &KeyedColumn::sum)};
}

}  // namespace tannery::detail
