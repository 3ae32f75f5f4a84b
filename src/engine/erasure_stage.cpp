#include "engine/erasure_stage.hpp"

namespace tannery::detail {

Lanes fill_erasures(Batch& batch, const kernels::LocatorView& locator, const Lanes& lanes, Index idle_limit) {
  PerLane<Index> idle{};
  Lanes unknown = batch.kernels.with_erasures(batch.code, batch.view()) & lanes;
  for (Lanes active = batch.with_rounds_left(unknown); any(active); active = batch.with_rounds_left(active)) {
    const kernels::Filling round = batch.kernels.fill_in_turn(batch.code, locator, batch.view(), active);
    batch.count_round(round.changed);
    unknown = batch.kernels.with_erasures(batch.code, batch.view()) & lanes;
    active = (round.filled & unknown) |
             lanes_where(round.changed - round.filled, [&](Index lane) { return ++idle[lane] < idle_limit; });
  }
  batch.fail(unknown);
  return lanes - unknown;
}

}  // namespace tannery::detail
