// The rules for parity codes in which a variable counts its failed checks. They follow store_syndromes.
#pragma once

#include "kernels/walks.hpp"

namespace tannery::kernels::TANNERY_ISA {

/// The lanes in which more than `threshold` < `degree` of a variable's constraints are set.
template <class Degree>
TANNERY_INLINE Plane more_than(Index threshold, const Plane* set, const Offset* constraints, Degree degree) {
  Counter votes(degree);
  votes.add_each(degree, [&](Index i) { return at(set, constraints[i]); });
  return votes.above(threshold);
}

/// The lanes in which more than so many quarters of a variable's checks fail.
template <Index Quarters, Index Degree>
TANNERY_INLINE Plane most_fail(const Plane* failed, const Offset* constraints, Constant<Degree> /*degree*/) {
  Plane votes[Degree];
  TANNERY_UNROLL
  for (Index i = 0; i < Degree; ++i) votes[i] = at(failed, constraints[i]);
  return at_least<Degree * Quarters / 4 + 1, Degree>(votes);
}

template <Index Quarters>
Plane most_fail(const Plane* failed, const Offset* constraints, Index degree) {
  return more_than(degree * Quarters / 4, failed, constraints, degree);
}

/// Flips all such variables at once.
template <Index Quarters>
[[gnu::flatten]] void flip_at_once(const CodeView& code, const BatchView& batch, const Lanes& active) {
  Plane* const word = planes_at(batch.word);
  const Plane* const failed = planes_at(batch.syndromes);
  const Plane lanes = to_plane(active);
  for_each_variable(code, [&](Index p, const Offset* constraints, auto degree) {
    word[p] = xor_and(word[p], lanes, most_fail<Quarters>(failed, constraints, degree));
  });
}
inline constexpr auto flip_majority = flip_at_once<2>;
inline constexpr auto flip_surest = flip_at_once<3>;

/// The majority, one variable at a time, with the checks updated after each flip (Sipser and Spielman).
[[gnu::flatten]] inline void flip_in_turn(const CodeView& code, const BatchView& batch, const Lanes& active) {
  Plane* const word = planes_at(batch.word);
  Plane* const failed = planes_at(batch.syndromes);
  const Plane lanes = to_plane(active);
  for_each_variable(code, [&](Index p, const Offset* constraints, auto degree) {
    const Plane flip = lanes & most_fail<2>(failed, constraints, degree);
    word[p] ^= flip;
    for (Index i = 0; i < degree; ++i) at(failed, constraints[i]) ^= flip;
  });
}

/// Viderman's search for erasures, with the syndromes as marks: erases each variable that has at least
/// needed[its degree] marked checks, and marks all its checks. Returns the lanes where it erased one.
[[gnu::flatten]] inline Lanes erase_suspects(const CodeView& code, const BatchView& batch,
                                             const Lanes& active, const Index* needed) {
  Plane* const erased = planes_at(batch.erased);
  Plane* const marked = planes_at(batch.syndromes);
  const Plane lanes = to_plane(active);
  Plane changed = Plane::zero();
  for_each_variable(code, [&](Index p, const Offset* constraints, auto degree) {
    const Plane suspect = lanes & ~erased[p] & more_than(needed[degree] - 1, marked, constraints, degree);
    erased[p] |= suspect;
    changed |= suspect;
    for (Index i = 0; i < degree; ++i) at(marked, constraints[i]) |= suspect;
  });
  return to_lanes(changed);
}

}  // namespace tannery::kernels::TANNERY_ISA
