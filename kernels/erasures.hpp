// Filling erased bits. The batch's `erased` planes mark the bits that are still unknown.
#pragma once

#include "kernels/counter.hpp"
#include "kernels/inner.hpp"

namespace tannery::kernels::TANNERY_ISA {

/// The lanes that have an unknown bit.
inline Lanes with_erasures(const CodeView& code, const BatchView& batch) {
  Plane some = Plane::zero();
  for (Index p = 0; p < code.planes; ++p) some |= planes_at(batch.erased)[p];
  return to_lanes(some);
}

/// Each parity check in turn solves for its unknown bit, if it has exactly one. That bit may hold anything.
inline Filling peel(const CodeView& code, const BatchView& batch, Plane active) {
  const InnerDecoder inner(code, batch);
  Plane* const word = planes_at(batch.word);
  Plane* const erased = planes_at(batch.erased);
  Plane filled = Plane::zero();
  for (Index u = 0; u < code.constraints.count; ++u) {
    const Offset* const first = inner.slots(u);
    const Offset* const last = inner.slots(u + 1);
    const Tally unknown =
        tally(static_cast<Index>(last - first), [&](Index i) { return at(erased, first[i]); });
    const Plane solvable = active & unknown.once & ~unknown.twice;
    if (!any(solvable)) continue;
    filled |= solvable;
    const Plane wrong = inner.check(u) & solvable;
    for (const Offset* p = first; p != last; ++p) {
      const Plane here = at(erased, *p);
      at(word, *p) = xor_and(at(word, *p), here, wrong);
      at(erased, *p) = here & ~solvable;
    }
  }
  return {to_lanes(filled), to_lanes(filled)};
}

/// The outcome of decoding a constraint with all its erased bits set to one value.
struct Trial {
  Plane accepted;   ///< the lanes where that led to a codeword with 2e + f < d0
  Plane corrected;  ///< those of them in which the decoder's errors hold
};

inline Trial try_filling(const CodeView& code, const InnerDecoder& inner, const LocatorView& locator, Index u,
                         const Plane* erased, Counter cost, Plane lanes, Plane unsatisfied) {
  if (locator.radius == 0 || !any(lanes & unsatisfied)) return {lanes & ~unsatisfied, Plane::zero()};
  const Plane found = inner.locate(locator, lanes & unsatisfied);
  const Offset* slots = inner.slots(u);
  Plane moved = Plane::zero();
  Counter errors(locator.radius);
  errors.add_each(code.inner.slots, [&](Index z) {
    const Plane error = inner.errors()[z] & found;
    moved |= error;
    return error & ~at(erased, slots[z]);
  });
  for (Index b = 0; b < errors.width; ++b) increment(cost.bits + b + 1, cost.width - b - 1, errors.bits[b]);
  const Plane corrected = moved & ~cost.above(code.inner.distance - 1);
  return {corrected | (lanes & ~unsatisfied), corrected};
}

/// A round of errors and erasures: each constraint in turn becomes the inner codeword that differs from it in
/// e known bits, with f unknown ones and 2e + f < d0, if there is one. The unknown bits must hold 0.
/// Setting them all to 0 or all to 1 gets at most half of them wrong, so one of two plain decodings finds it.
inline Filling fill_in_turn(const CodeView& code, const LocatorView& locator, const BatchView& batch,
                            const Lanes& active) {
  if (code.parity) return peel(code, batch, to_plane(active));
  BatchView of_erased = batch;
  of_erased.word = batch.erased;
  of_erased.scratch += (code.inner.slots + code.inner.syndrome_bits) * kPlaneWords;
  const InnerDecoder zeros(code, batch);
  const InnerDecoder ones(code, of_erased);
  Plane* const word = planes_at(batch.word);
  Plane* const erased = planes_at(batch.erased);
  Plane changed = Plane::zero();
  Plane filled = Plane::zero();
  for (Index u = 0; u < code.constraints.count; ++u) {
    const Offset* slots = zeros.slots(u);
    Counter unknown(2 * code.inner.length);
    unknown.add_each(code.inner.slots, [&](Index z) { return at(erased, slots[z]); });
    const Plane some_unknown = unknown.nonzero();
    const Plane unsatisfied = zeros.check(u);
    const Plane lanes =
        to_plane(active) & (some_unknown | unsatisfied) & ~unknown.above(code.inner.distance - 1);
    if (!any(lanes)) continue;

    const Trial low = try_filling(code, zeros, locator, u, erased, unknown, lanes, unsatisfied);
    Plane unsatisfied_by_ones = Plane::zero();
    static_cast<void>(ones.check(u));  // syndromes add
    for (Index b = 0; b < code.inner.syndrome_bits; ++b) {
      ones.syndrome()[b] ^= zeros.syndrome()[b];
      unsatisfied_by_ones |= ones.syndrome()[b];
    }
    const Trial high = try_filling(code, ones, locator, u, erased, unknown,
                                   lanes & some_unknown & ~low.accepted, unsatisfied_by_ones);
    const Plane accepted = low.accepted | high.accepted;
    for (Index z = 0; z < code.inner.slots; ++z) {
      const Plane here = at(erased, slots[z]);
      const Plane by_zeros = xor_and(at(word, slots[z]), zeros.errors()[z], low.corrected);
      at(word, slots[z]) = xor_and(xor_and(by_zeros, ones.errors()[z], high.corrected), here, high.accepted);
      at(erased, slots[z]) = here & ~accepted;
    }
    changed |= accepted;
    filled |= accepted & some_unknown;
  }
  return {to_lanes(changed), to_lanes(filled)};
}

}  // namespace tannery::kernels::TANNERY_ISA
