#include "engine/erasures.hpp"

namespace tannery::detail {

Lanes fill_erasures(Words& words, const kernels::LocatorView& locator, const Lanes& lanes, Index idle_limit) {
  const kernels::Table& kernels = words.kernels();
  PerLane<Index> idle{};
  Lanes unknown = kernels.with_erasures(words.code(), words.view()) & lanes;
  for (Lanes active = words.rounds().left(unknown); any(active); active = words.rounds().left(active)) {
    const kernels::Filling round = kernels.fill_in_turn(words.code(), locator, words.view(), active);
    words.rounds().add(round.changed);
    unknown = kernels.with_erasures(words.code(), words.view()) & lanes;
    active = (round.filled & unknown) |
             lanes_where(round.changed - round.filled, [&](Index lane) { return ++idle[lane] < idle_limit; });
  }
  return lanes - unknown;
}

}  // namespace tannery::detail
