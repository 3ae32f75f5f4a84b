// Gradient descent bit flipping with momentum.
#pragma once

#include "kernels/walks.hpp"

namespace tannery::kernels::TANNERY_ISA {

/// What a variable remembers. All zero at the start.
struct History {
  Plane differs;       ///< from the received bit
  Plane just_flipped;  ///< in the last round
  Plane cooling;       ///< flipped in the round before, and not since
};
static_assert(sizeof(History) == kGradientPlanes * sizeof(Plane));

/// w x differs - momentum, raised by a constant so that it is not negative: two planes that count once and
/// two that count twice. Light weights use only the former, and heavy ones all but the second.
template <Descent Weights>
struct Bonus {
  static constexpr Index kOnce = Weights == Descent::heavy ? 1 : 2;
  static constexpr Index kTwice = Weights == Descent::heavy ? 2 : 0;
  static constexpr Index kLargest = kOnce + 2 * kTwice;

  TANNERY_INLINE explicit Bonus(const History& past)
      : once{Weights == Descent::heavy ? past.cooling : past.differs, ~past.just_flipped},
        twice{past.differs, ~(past.just_flipped | past.cooling)} {}

  Plane once[2];
  Plane twice[2];
};

template <Index Width>
struct FixedCounter {
  static constexpr Index width = Width;
  Plane bits[Width];
};

/// Zero, with room for the energy of a variable of this degree.
template <Descent Weights, Index Degree>
TANNERY_INLINE auto zero_energy(Constant<Degree> /*degree*/) {
  FixedCounter<std::bit_width(Degree + Bonus<Weights>::kLargest)> energy;
  for (Plane& bit : energy.bits) bit = Plane::zero();
  return energy;
}

template <Descent Weights>
TANNERY_INLINE Counter zero_energy(Index degree) {
  return Counter(degree + Bonus<Weights>::kLargest);
}

/// Failed checks + bonus.
template <Descent Weights, Index Degree>
TANNERY_INLINE auto energy_of(const Plane* failed, const Offset* constraints, Constant<Degree> degree,
                              const Bonus<Weights>& bonus) {
  constexpr Index kOnce = Degree + Bonus<Weights>::kOnce;
  constexpr Index kTwice = kOnce / 2 + Bonus<Weights>::kTwice;
  Plane once[kOnce];
  Plane twice[kTwice];
  TANNERY_UNROLL
  for (Index i = 0; i < kOnce; ++i)
    once[i] = i < Degree ? at(failed, constraints[i]) : bonus.once[i - Degree];
  TANNERY_UNROLL
  for (Index i = kOnce / 2; i < kTwice; ++i) twice[i] = bonus.twice[i - kOnce / 2];
  auto energy = zero_energy<Weights>(degree);
  energy.bits[0] = halve<kOnce>(once, twice);
  add_up<kTwice>(twice, energy.bits + 1);
  return energy;
}

template <Descent Weights>
TANNERY_INLINE Counter energy_of(const Plane* failed, const Offset* constraints, Index degree,
                                 const Bonus<Weights>& bonus) {
  Counter energy = zero_energy<Weights>(degree);
  energy.add_each(degree, [&](Index i) { return at(failed, constraints[i]); });
  for (Index i = 0; i < bonus.kOnce; ++i) energy.add(bonus.once[i]);
  for (Index i = 0; i != bonus.kTwice; ++i) increment(energy.bits + 1, energy.width - 1, bonus.twice[i]);
  return energy;
}

/// Finds each lane's largest energy, then flips the variables that have it. Working the energies out twice
/// is cheaper than keeping them, which would push the batch out of the cache.
template <Descent Weights>
[[gnu::flatten]] void descend(const CodeView& code, const BatchView& batch, Plane lanes, History* history) {
  Plane* const word = planes_at(batch.word);
  const Plane* const failed = planes_at(batch.syndromes);
  const Index bound = (Index{1} << code.vote_bits) - 1 + Bonus<Weights>::kLargest;
  Counter largest(bound);

  for_each_run(code, [&](auto degree, auto for_each) {
    auto best = zero_energy<Weights>(degree);
    for_each([&](Index p, const Offset* constraints) {
      keep_larger(best.bits, energy_of(failed, constraints, degree, Bonus<Weights>(history[p])).bits,
                  best.width);
    });
    Counter widened(bound);
    for (Index b = 0; b < best.width; ++b) widened.bits[b] = best.bits[b];
    keep_larger(largest.bits, widened.bits, largest.width);
  });

  for_each_run(code, [&](auto degree, auto for_each) {
    auto best = zero_energy<Weights>(degree);
    Plane in_reach = lanes;
    for (Index b = 0; b < best.width; ++b) best.bits[b] = largest.bits[b];
    for (Index b = best.width; b < largest.width; ++b) in_reach &= ~largest.bits[b];
    for_each([&](Index p, const Offset* constraints) {
      const History past = history[p];
      const auto energy = energy_of(failed, constraints, degree, Bonus<Weights>(past));
      const Plane flip = where_same(in_reach, energy.bits, best.bits, best.width);
      word[p] ^= flip;
      history[p] = {past.differs ^ flip, flip, past.just_flipped & ~flip};
    });
  });
}

/// One round, after store_syndromes. `state` has a History for each plane of the word.
inline void flip_maxima(const CodeView& code, const BatchView& batch, const Lanes& active,
                        std::uint64_t* state, Descent weights) {
  const auto run = weights == Descent::heavy ? descend<Descent::heavy> : descend<Descent::light>;
  run(code, batch, to_plane(active), reinterpret_cast<History*>(state));
}

}  // namespace tannery::kernels::TANNERY_ISA
