// Zhou and Guo's randomized flipping: the nearer a constraint is to an inner codeword, the more its vote
// weighs.
#pragma once

#include "kernels/counter.hpp"
#include "kernels/inner.hpp"

namespace tannery::kernels::TANNERY_ISA {

/// One round. Each constraint votes for its lowest differing variable, which flips if its coin chose that
/// constraint and reaches its distance. Returns the active lanes that were not codewords.
inline Lanes flip_by_weight(const CodeView& code, const LocatorView& locator, const BatchView& batch,
                            const Lanes& active, const WeightCoin* coins) {
  const InnerDecoder inner(code, batch);
  const Index length = code.inner.length;
  const Plane* const errors = inner.errors();
  Plane* const flips = planes_at(batch.votes);  // zero between rounds
  Plane within[kMaxInnerLength / 2];            // the lanes at distance 1 to r, by r
  within[0] = Plane::zero();
  Plane open = Plane::zero();
  for (Index u = 0; u < code.constraints.count; ++u) {
    const Plane unsatisfied = inner.check(u) & to_plane(active);
    if (!any(unsatisfied)) continue;
    open |= unsatisfied;
    Plane voting = inner.locate(locator, unsatisfied);
    Counter distance(locator.radius);
    distance.add_each(code.inner.slots, [&](Index z) { return errors[z]; });
    for (Index r = 1; r <= locator.radius; ++r) within[r] = ~distance.above(r);

    const Offset* slots = inner.slots(u);
    const std::uint16_t* ascending = code.ascending + std::size_t{u} * length;
    for (Index i = 0; i < length; ++i) {
      const Index p = index_of(slots[ascending[i]]);
      const Plane vote = errors[ascending[i]] & voting;
      voting ^= vote;
      flips[p] = xor_and(flips[p], vote, within[coins[p].reach * Index{coins[p].constraint == u}]);
    }
  }
  Plane* const word = planes_at(batch.word);
  for (Index p = 0, planes = any(open) ? code.planes : 0; p < planes; ++p) {
    word[p] ^= flips[p];
    flips[p] = Plane::zero();
  }
  return to_lanes(open);
}

}  // namespace tannery::kernels::TANNERY_ISA
