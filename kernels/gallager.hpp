// Gallager's algorithm B. Messages and decisions are kept as differences from the received bits, so that
// zero is their starting value.
#pragma once

#include "kernels/walks.hpp"

namespace tannery::kernels::TANNERY_ISA {

/// The lanes in which more than half of a variable's checks dissent, and those in which that stays so
/// without any one of them.
struct Dissent {
  Plane most;
  Plane most_of_any_others;
};

template <Index Degree, class PlaneAt>
TANNERY_INLINE Dissent count_dissent(Constant<Degree> /*degree*/, PlaneAt dissents) {
  Plane votes[Degree];
  TANNERY_UNROLL
  for (Index i = 0; i < Degree; ++i) votes[i] = dissents(i);
  return {at_least<Degree / 2 + 1, Degree>(votes), at_least<Degree / 2 + 2, Degree>(votes)};
}

template <class PlaneAt>
TANNERY_INLINE Dissent count_dissent(Index degree, PlaneAt dissents) {
  Counter votes(degree);
  votes.add_each(degree, dissents);
  return {votes.above(degree / 2), votes.above(degree / 2 + 1)};
}

/// One flooding round, after store_syndromes. `state` has two planes for each constraint, and one for each
/// variable and each edge: the received word's syndromes, the sum of the messages that each check got, and
/// then each variable's decision and messages. The batch's syndromes are overwritten.
[[gnu::flatten]] inline void pass_messages(const CodeView& code, const BatchView& batch, const Lanes& active,
                                           std::uint64_t* state, bool first) {
  const std::size_t checks = code.constraints.count;
  Plane* const word = planes_at(batch.word);
  Plane* const received = planes_at(state);
  Plane* const next_sums = received + checks;
  Plane* const sums = planes_at(batch.syndromes);
  Plane* own = next_sums + checks;
  for (std::size_t u = 0; u < checks; ++u) {
    if (first) received[u] = sums[u];
    if (!first) sums[u] = next_sums[u];
    next_sums[u] = received[u];
  }

  const Plane lanes = to_plane(active);
  const Plane kept = first ? Plane::zero() : Plane::ones();
  for_each_variable(code, [&](Index p, const Offset* constraints, auto degree) {
    Plane* const sent = own + 1;
    const auto dissents =
        remember(degree, sent, [&](Index i) { return xor_and(at(sums, constraints[i]), sent[i], kept); });
    const Dissent dissent = count_dissent(degree, [&](Index i) { return dissents[i]; });
    for (Index i = 0; i < degree; ++i) {
      sent[i] = select(dissents[i], dissent.most_of_any_others, dissent.most);
      at(next_sums, constraints[i]) ^= sent[i];
    }
    word[p] = xor_and(word[p], lanes, xor_and(dissent.most, *own, kept));
    *own = dissent.most;
    own += degree + 1;
  });
}

}  // namespace tannery::kernels::TANNERY_ISA
