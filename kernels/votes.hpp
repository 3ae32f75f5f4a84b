// Votes: constraints send flips to their variables, and variables flip by how many they received.
#pragma once

#include "kernels/counter.hpp"
#include "kernels/inner.hpp"

namespace tannery::kernels::TANNERY_ISA {

/// Vote counters up to this wide, which is degree 7, get unrolled loops.
inline constexpr Index kUnrolledVoteBits = 3;

/// Counts, in the active lanes, the constraints whose inner decoder would change each variable. Returns the
/// active lanes that are not codewords.
[[gnu::flatten]] inline Lanes cast_votes(const CodeView& code, const LocatorView& locator,
                                         const BatchView& batch, const Lanes& active) {
  const InnerDecoder inner(code, batch);
  const Plane* const errors = inner.errors();
  Plane* const votes = planes_at(batch.votes);
  const Index slot_count = code.inner.slots;
  std::memset(batch.votes, 0, std::size_t{code.planes} * code.vote_bits * kPlaneBytes);

  Plane open = Plane::zero();
  for (Index u = 0; u < code.constraints.count; ++u) {
    const Plane unsatisfied = inner.check(u) & to_plane(active);
    if (!any(unsatisfied)) continue;
    open |= unsatisfied;
    if (locator.radius == 0) continue;
    const Plane voting = inner.locate(locator, unsatisfied);
    const Offset* slots = inner.slots(u);
    with_constant<1, kUnrolledVoteBits>(code.vote_bits, [&](auto width) {
      for (Index z = 0; z < slot_count; ++z)
        increment(votes + std::size_t{index_of(slots[z])} * width, width, errors[z] & voting);
    });
  }
  return to_lanes(open);
}

/// In the active lanes, flips each variable that received more flips than its plane's threshold.
inline void flip_above(const CodeView& code, const BatchView& batch, const Lanes& active,
                       const Index* thresholds) {
  with_constant<1, kUnrolledVoteBits>(code.vote_bits, [&](auto width) {
    Plane* const word = planes_at(batch.word);
    const Plane* votes = planes_at(batch.votes);
    const Plane lanes = to_plane(active);
    for (Index p = 0, planes = code.planes; p < planes; ++p, votes += width) {
      word[p] = xor_and(word[p], lanes, where_above(votes, width, thresholds[p]));
    }
  });
}

}  // namespace tannery::kernels::TANNERY_ISA
