// Locating the errors of a short code on planes, such as Golay's, by trapping them. Once the errors on an
// information set are guessed, the syndrome in systematic form is the rest of them, and a weight test says
// whether the guess was right.
#pragma once

#include "kernels/counter.hpp"
#include "kernels/linear.hpp"

namespace tannery::kernels::TANNERY_ISA {

template <Index Rows, Index Weight>
TANNERY_INLINE Plane heavier_than(Constant<Weight> /*weight*/, const Plane* bits) {
  return at_least<Weight + 1, Rows>(bits);
}

template <Index Rows>
TANNERY_INLINE Plane heavier_than(Index weight, const Plane* bits) {
  constexpr Index kWidth = std::bit_width(Rows);
  Plane sum[kWidth];
  add_up<Rows>(bits, sum);
  return where_above(sum, Constant<kWidth>{}, weight);
}

/// Adds the errors that one information set traps in the `open` lanes, and returns the lanes that stay open.
template <Index Rows>
[[gnu::flatten]] Plane spring_trap(const TrapView& trap, const Plane* syndrome, Plane open, Plane* errors) {
  Plane both[2 * Rows];  // each bit of the reduced syndrome, and its complement
  for (Index row = 0; row < Rows; ++row) {
    both[2 * row] = row < trap.reduction.count
                        ? sum_of(trap.reduction, row, [&](Index b) { return syndrome[b]; })
                        : Plane::zero();
    both[2 * row + 1] = ~both[2 * row];
  }
  Plane right[kMostGuesses];
  const Plane before = open;
  for (Index guess = 0; guess < trap.guesses; ++guess) {
    Plane rest[Rows];
    TANNERY_UNROLL
    for (Index row = 0; row < Rows; ++row) rest[row] = both[trap.picks[guess * Rows + row]];
    right[guess] = open & ~with_constant<1, 3>(trap.spare[guess],
                                               [&](auto spare) { return heavier_than<Rows>(spare, rest); });
    open ^= right[guess];
  }
  for (Index row = 0; row < trap.reduction.count; ++row)
    errors[trap.pivots[row]] ^= both[2 * row] & (before ^ open);
  for (Index i = 0; i < trap.changes.count; ++i)
    errors[i] ^= sum_of(trap.changes, i, [&](Index guess) { return right[guess]; });
  return open;
}

/// Adds to `errors` the difference to the inner codeword within the radius, where there is one.
inline void trap_errors(const InnerView& inner, const LocatorView& locator, const Plane* syndrome, Plane open,
                        Plane* errors) {
  static_assert(kMostTrapRows == 32);
  const Index rows = trap_rows(inner.syndrome_bits);
  const auto spring = rows == 12 ? spring_trap<12> : (rows == 20 ? spring_trap<20> : spring_trap<32>);
  for (Index i = 0; i < locator.trap_count && any(open); ++i)
    open = spring(locator.traps[i], syndrome, open, errors);
}

}  // namespace tannery::kernels::TANNERY_ISA
