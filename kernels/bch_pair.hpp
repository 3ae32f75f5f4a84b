// Locating up to two errors of a BCH constraint on planes. With D = S3 + S1^3, one error has D = 0 and lies
// at S1. Two lie at S1 y and S1 (y + 1), where y^2 + y = D / S1^3; that equation is linear in the bits of y.
#pragma once

#include "kernels/counter.hpp"
#include "kernels/field.hpp"

namespace tannery::kernels::TANNERY_ISA {

/// y^2 + y = w has a solution if w has an even number of the bits in `trace`, and then one is the sum of
/// w_i term[i].
template <int M>
struct QuadraticForm {
  Index trace = 0;
  Index term[M] = {};

  static consteval Index solution(Index w) {
    for (Index y = 0; y < 1U << M; y += 2) {
      if ((PowerForm<M>::times(y, y) ^ y) == w) return y;
    }
    return 1;  // none: y and y + 1 go together
  }

  consteval QuadraticForm() {
    for (int i = 0; i < M; ++i) {
      term[i] = solution(1U << i);
      if (term[i] != 1) continue;
      trace |= 1U << i;
      term[i] = solution(1U << i ^ (trace & -trace));
    }
  }
};

template <int M>
inline constexpr QuadraticForm<M> kQuadraticForm{};

/// A slot in each lane, or none: slot z is marked in the lanes of high[z / kLow] & low[z % kLow].
template <int M>
struct MarkedSlot {
  static constexpr int kLowBits = kPlaneBytes == 64 && M > 2 ? 3 : 2;  // two `low` must fit in registers
  static constexpr Index kLow = 1 << kLowBits;
  static constexpr Index kHigh = 1 << (M - kLowBits);

  Plane low[kLow];
  Plane high[kHigh];

  TANNERY_INLINE void mark(const Element<M>& slot, Plane lanes) {
    one_hot<kLowBits>(slot.bit, Plane::ones(), low);
    one_hot<M - kLowBits>(slot.bit + kLowBits, lanes, high);
  }
  [[nodiscard]] TANNERY_INLINE Plane at(Index z) const { return high[z / kLow] & low[z % kLow]; }

 private:
  /// Sets is[z] to the lanes of `among` in which the number in `Bits` planes equals z.
  template <int Bits>
  TANNERY_INLINE static void one_hot(const Plane* number, Plane among, Plane* is) {
    if constexpr (Bits == 0) {
      *is = among;
    } else if constexpr (Bits > 4) {
      for (int half = 0; half < 2; ++half) {
        one_hot<Bits - 1>(number, among & (half == 0 ? ~number[Bits - 1] : number[Bits - 1]),
                          is + (half << (Bits - 1)));
      }
    } else {
      one_hot<Bits - 1>(number, among & ~number[Bits - 1], is);
      one_hot<Bits - 1>(number, among & number[Bits - 1], is + (1 << (Bits - 1)));
    }
  }
};

/// The errors of the lanes in `found`, and no others. Slot 0 is never marked: it has a plane of its own.
template <int M, int T>
struct ErrorPair {
  Plane found;
  Plane extension;
  bool has_second;
  MarkedSlot<M> first;
  MarkedSlot<M> second;

  /// Calls `use(z, sum)` for each slot, where `sum(plane)` adds its errors to a plane.
  template <class Use>
  TANNERY_INLINE void for_each_slot(Use use) const {
    constexpr Index kLow = MarkedSlot<M>::kLow;
    const auto walk = [&]<bool Both>(std::bool_constant<Both>) {
      Plane low[2][kLow];
      unrolled<kLow>([&](auto l) {
        low[0][l] = first.low[l];
        if constexpr (Both) low[1][l] = second.low[l];
      });
      for (Index h = 0; h < MarkedSlot<M>::kHigh; ++h) {
        const Plane high = first.high[h];
        const Plane other_high = Both ? second.high[h] : high;
        unrolled<kLow>([&](auto l) {
          use(std::size_t{h} * kLow + l, [&](Plane plane) {
            if constexpr (Both) plane = xor_and(plane, other_high, low[1][l]);
            return xor_and(plane, high, low[0][l]);
          });
        });
      }
    };
    has_second ? walk(std::bool_constant<T == 2>{}) : walk(std::false_type{});
  }
};

template <int M, int T>
[[gnu::noinline, gnu::flatten]] void find_pair(const InnerView& inner, Index radius, const Plane* syndrome,
                                               Plane lanes, ErrorPair<M, T>& pair, Counter* flips) {
  const auto s1 = Element<M>::load(syndrome);
  Element<M> d = Element<M>::zero();
  if constexpr (T == 2) d = Element<M>::load(syndrome + M) + s1.template power_of_ones<2>();
  const Plane some = s1.nonzero();
  const Plane more = d.nonzero();

  // The extension bit is wrong if the other errors do not explain the overall parity.
  const Plane extension = inner.extended ? syndrome[T * M] ^ (some & ~more) : Plane::zero();
  Plane found = lanes & ~more & ~(radius < 2 ? some & extension : Plane::zero());
  const Plane maybe_two = lanes & some & more & ~extension;
  pair.has_second = T == 2 && radius == 2 && any(maybe_two);
  Element<M> second = Element<M>::zero();
  if constexpr (T == 2) {
    if (pair.has_second) {
      const Element<M> w = d * s1.template power_of_ones<M - 2>().template power<4>();
      Element<M> y = Element<M>::zero();
      Plane trace = Plane::zero();
      unrolled<M>([&](auto i) {
        y.add_constant(kQuadraticForm<M>.term[i], w.bit[i]);
        if constexpr ((kQuadraticForm<M>.trace >> i & 1) != 0) trace ^= w.bit[i];
      });
      second = s1 * y;  // zero where there is one error
      found |= maybe_two & ~trace;
      pair.second.mark(second, maybe_two & ~trace);
    }
  }
  pair.first.mark(s1 + second, found & some);

  Plane outside = Plane::zero();
  for (Index i = 0; i < inner.missing_count; ++i) {
    outside |= pair.first.at(inner.missing[i]);
    if (pair.has_second) outside |= pair.second.at(inner.missing[i]);
  }
  for (Index l = 0; inner.missing_count != 0 && l < MarkedSlot<M>::kLow; ++l) {
    pair.first.low[l] &= ~outside;
    if (pair.has_second) pair.second.low[l] &= ~outside;
  }
  pair.found = found & ~outside;
  pair.extension = extension & pair.found;
  if (flips == nullptr) return;
  const Plane weight[2] = {some & ~more, more};
  flips->add(weight, 2, pair.found, pair.extension);
}

template <int M, int T>
[[gnu::flatten]] Plane locate_pair(const InnerView& inner, const LocatorView& locator,
                                   const BatchView& /*batch*/, const Plane* syndrome, Plane lanes,
                                   Plane* errors, Counter* flips) {
  ErrorPair<M, T> pair;
  find_pair<M, T>(inner, locator.radius, syndrome, lanes, pair, flips);
  pair.for_each_slot([&](std::size_t z, auto sum) { errors[z] = sum(Plane::zero()); });
  errors[0] = pair.extension;
  return pair.found;
}

template <int M, int T>
[[gnu::flatten]] void correct_pair(const InnerView& inner, Index radius, const Plane* syndrome, Plane lanes,
                                   Plane* word, const Offset* slots, Counter* flips) {
  ErrorPair<M, T> pair;
  find_pair<M, T>(inner, radius, syndrome, lanes, pair, flips);
  if (!any(pair.found)) return;
  pair.for_each_slot([&](std::size_t z, auto sum) {
    Plane& variable = at(word, slots[z]);
    variable = sum(variable);
  });
  at(word, slots[0]) ^= pair.extension;
}

}  // namespace tannery::kernels::TANNERY_ISA
