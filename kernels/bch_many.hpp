// BCH constraints of any T on planes: the syndromes by a Moebius transform, the locator by Berlekamp and
// Massey's algorithm, and its roots by Chien's search.
#pragma once

#include "kernels/counter.hpp"
#include "kernels/field.hpp"
#include "kernels/linear.hpp"

namespace tannery::kernels::TANNERY_ISA {

/// Each of 2^K planes becomes the sum of those whose index has all the bits of its own.
template <int K>
TANNERY_INLINE void sum_supersets(Plane (&planes)[1 << K]) {
  unrolled<K>([&](auto bit) {
    unrolled<1 << K>([&](auto z) {
      if constexpr ((z >> bit & 1) == 0) planes[z] ^= planes[z | 1 << bit];
    });
  });
}

/// That for bits First to M - 1 of the index, as many at a time as the registers hold.
template <int M, int First, class PlaneAt>
TANNERY_INLINE void transform_bits(PlaneAt plane_at, Plane* sums) {
  constexpr int kBits = M - First <= 4 ? M - First : 3;
  for (Index high = 0; high < 1U << M; high += 1U << (First + kBits)) {
    for (Index z = high; z < high + (1U << First); ++z) {
      Plane group[1 << kBits];
      unrolled<1 << kBits>([&](auto i) { group[i] = plane_at(z + (i << First)); });
      sum_supersets<kBits>(group);
      unrolled<1 << kBits>([&](auto i) { sums[z + (i << First)] = group[i]; });
    }
  }
  if constexpr (First + kBits < M) transform_bits<M, First + kBits>([=](Index z) { return sums[z]; }, sums);
}

/// A bit of z^j is a polynomial in the bits of z, whose degree is the binary weight of j. So a bit of the
/// syndrome is the sum of a few transformed planes, which `inner.checks` lists.
template <int M>
[[gnu::flatten]] Plane many_syndromes(const InnerView& inner, const Plane* word, const Offset* slots,
                                      Plane* syndrome) {
  Plane moments[1 << M];
  transform_bits<M, 0>([=](Index z) { return at(word, slots[z]); }, moments);
  Plane unsatisfied = Plane::zero();
  for (Index row = 0; row < inner.syndrome_bits; ++row)
    unsatisfied |= syndrome[row] = sum_of(inner.checks, row, [&](Index i) { return moments[i]; });
  return unsatisfied;
}

/// The error locator of each lane, up to a factor. It lives in the batch's `work` planes.
template <int M>
class ErrorLocator {
 public:
  using Number = Element<M>;

  ErrorLocator(Plane* work, Index errors, Index radius)
      : errors_(errors),
        radius_(radius),
        sums_(reinterpret_cast<Number*>(work)),
        terms_(sums_ + 2 * errors),
        earlier_(terms_ + errors + 1),
        of_length_(reinterpret_cast<Plane*>(earlier_ + errors + 1)),
        sequences_(of_length_ + errors + 1) {}

  /// Berlekamp and Massey's algorithm without inversions. In a binary code every second step misses nothing.
  /// A lane drops out once its recurrence is longer than the radius.
  void solve(const Plane* syndrome, Plane lanes) {
    for (Index j = 1; j < 2 * errors_; ++j)
      sums_[j] = j % 2 == 1 ? Number::load(syndrome + j / 2 * M) : sums_[j / 2].template power<2>();
    for (Index i = 0; i <= radius_; ++i) {
      terms_[i] = earlier_[i] = Number::zero();
      of_length_[i] = i == 0 ? lanes : Plane::zero();
    }
    Number earlier_miss = Number::zero();
    terms_[0].bit[0] = earlier_[1].bit[0] = earlier_miss.bit[0] = Plane::ones();
    for (Index step = 0; step < errors_; ++step) {
      Number miss = Number::zero();
      for (Index i = 0; i <= longest_; ++i) add_product(miss, terms_[i], sums_[2 * step + 1 - i]);
      const Plane missed = miss.nonzero() & lanes;
      const Plane grows = grow(step, missed);
      const bool changes = any(missed);
      for (Index i = radius_ + 1; i-- > 0;) {
        if (changes && i <= longest_) {
          Number term = Number::zero();
          add_product(term, earlier_miss, terms_[i]);
          if (i != 0) add_product(term, miss, earlier_[i]);
          terms_[i] = term;
        }
        earlier_[i] = i < 2 ? Number::zero() : choose(grows, terms_[i - 2], earlier_[i - 2]);
      }
      earlier_miss = choose(grows, miss, earlier_miss);
    }
  }

  /// Sets roots[z] to the lanes whose locator has the root 1 / z.
  ///
  /// The top bit of x, a x, a^2 x, ... is a sequence that costs an XOR or three a step. M steps of it, from
  /// step e, are the coordinates of a^e x in the dual basis. So a term's value anywhere is a plain load.
  void find_roots(const InnerView& inner, Plane* roots) const {
    constexpr Index kOrder = (1U << M) - 1;
    constexpr Index kSteps = kOrder + M;
    for (Index j = 1; j <= longest_; ++j) write_sequence(terms_[j], sequences_ + (j - 1) * kSteps, kSteps);
    Number constant;
    write_sequence(terms_[0], constant.bit, M);
    const Plane* const end = sequences_ + longest_ * kSteps;
    for (Index z = 0; z <= kOrder; ++z) {
      const Index step = inner.inverse_logs[z];
      Number value = constant;
      Index at = step;
      for (const Plane* sequence = sequences_; step < kOrder && sequence != end; sequence += kSteps) {
        value = value + Number::load(sequence + at);
        at += step;
        at -= at >= kOrder ? kOrder : 0;
      }
      roots[z] = step < kOrder ? ~value.nonzero() : Plane::zero();
    }
  }

  /// The lanes whose recurrence has this length, which is at most the radius.
  [[nodiscard]] Plane of_length(Index length) const { return of_length_[length]; }
  [[nodiscard]] Index longest() const { return longest_; }

 private:
  [[gnu::noinline, gnu::flatten]] static void add_product(Number& sum, const Number& a, const Number& b) {
    sum = sum + a * b;
  }

  TANNERY_INLINE static Number choose(Plane mask, const Number& set, const Number& clear) {
    return Number::from([&](int i) { return select(mask, set.bit[i], clear.bit[i]); });
  }

  /// A miss at a length of at most `step` makes it 2 step + 1 - length. Returns the lanes where it does.
  Plane grow(Index step, Plane missed) {
    Plane grows = Plane::zero();
    for (Index length = 0, most = step < longest_ ? step : longest_; length <= most; ++length) {
      const Plane moving = of_length_[length] & missed;
      const Index longer = 2 * step + 1 - length;
      of_length_[length] ^= moving;
      grows |= moving;
      if (longer > radius_) continue;
      of_length_[longer] |= moving;
      if (longer > longest_ && any(moving)) longest_ = longer;
    }
    return grows;
  }

  TANNERY_INLINE static void write_sequence(Number x, Plane* sequence, Index steps) {
    for (Index e = 0; e < steps; ++e, x = x.template shifted<1>()) sequence[e] = x.bit[M - 1];
  }

  Index errors_;
  Index radius_;
  Index longest_ = 0;  // in any lane
  Number* sums_;       // S_j, by j
  Number* terms_;
  Number* earlier_;  // the locator before its length last grew, times a power of x
  Plane* of_length_;
  Plane* sequences_;
};

template <int M>
[[gnu::flatten]] Plane locate_many(const InnerView& inner, const LocatorView& locator, const BatchView& batch,
                                   const Plane* syndrome, Plane lanes, Plane* errors, Counter* flips) {
  ErrorLocator<M> polynomial(planes_at(batch.work), inner.errors, locator.radius);
  polynomial.solve(syndrome, lanes);
  polynomial.find_roots(inner, errors);

  // A locator is right if it has as many roots as its length. One at a missing slot leaves the count short.
  const Counter roots = count_planes<16>(1U << M, locator.radius, planes_from(errors));
  Plane found = Plane::zero();
  for (Index length = 0; length <= polynomial.longest(); ++length)
    found |= polynomial.of_length(length) & roots.equals(length);
  if (inner.extended) errors[0] = syndrome[inner.errors * M] ^ roots.bits[0];
  found &= ~(errors[0] & polynomial.of_length(locator.radius));
  if (flips != nullptr) flips->add(roots.bits, roots.width, found, errors[0] & found);
  return found;
}

}  // namespace tannery::kernels::TANNERY_ISA
