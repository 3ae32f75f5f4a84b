// Locating up to three errors of a BCH constraint on planes. With D = S3 + S1^3 and E = S5 + S1^5:
//
//   one error     D = E = 0, and it is at S1;
//   two or three  at z = S1 + y for the nonzero roots y of D y^4 + E y^2 + D^2 y, where z = 0 is no error.
//
// The polynomial is affine in the bits of z, so its values at all slots follow by XOR alone.
#pragma once

#include "kernels/bch_pair.hpp"
#include "kernels/counter.hpp"

namespace tannery::kernels::TANNERY_ISA {

/// The map from z to constant + sum of z_i slope[i].
template <int M>
struct AffineMap {
  Element<M> constant;
  Element<M> slope[M];
};

/// Sets roots[z] to the lanes of `live` in which the map is zero at z.
template <int M>
[[gnu::noinline, gnu::flatten]] void find_roots(const AffineMap<M>& map, Plane live, Plane* roots) {
  constexpr int kLowBits = 2;  // more would not leave `low` in registers
  constexpr Index kGroup = 1 << kLowBits;
  const Element<M> low[kGroup] = {Element<M>::zero(), map.slope[0], map.slope[1],
                                  map.slope[0] + map.slope[1]};
  Element<M> high = map.constant;
  for (Index step = 1;; ++step) {
    const Index gray = (step - 1) ^ (step - 1) >> 1;
    TANNERY_UNROLL
    for (Index z = 0; z < kGroup; ++z) {
      Plane root = live;
      TANNERY_UNROLL
      for (int b = 0; b < M; ++b) root = where_equal(root, high.bit[b], low[z].bit[b]);
      roots[gray * kGroup + z] = root;
    }
    if (step == (1U << M) / kGroup) return;
    high = high + map.slope[kLowBits + __builtin_ctz(step)];
  }
}

template <int M>
TANNERY_INLINE AffineMap<M> three_error_locator(const Element<M>& s1, const Element<M>& d,
                                                const Element<M>& e) {
  AffineMap<M> map;
  map.constant = Element<M>::zero();
  Element<M> quartic_term = d;
  Element<M> square_term = e;
  Element<M> linear_term = d.template power<2>();
  for (int i = 0; i < M; ++i) {
    map.slope[i] = quartic_term + square_term + linear_term;
    map.constant =
        Element<M>::from([&](int b) { return xor_and(map.constant.bit[b], map.slope[i].bit[b], s1.bit[i]); });
    quartic_term = quartic_term.template shifted<4>();
    square_term = square_term.template shifted<2>();
    linear_term = linear_term.template shifted<1>();
  }
  return map;
}

template <int M>
[[gnu::flatten]] Plane locate_triple(const InnerView& inner, const LocatorView& locator,
                                     const BatchView& /*batch*/, const Plane* syndrome, Plane lanes,
                                     Plane* errors, Counter* flips) {
  const auto s1 = Element<M>::load(syndrome);
  const Element<M> d = Element<M>::load(syndrome + M) + s1.template power<3>();
  const Element<M> e = Element<M>::load(syndrome + 2 * M) + s1.template power<5>();

  // weight[w]: the lanes with w errors, the extension bit apart.
  const Plane at_most_one = ~(d.nonzero() | e.nonzero());
  Plane weight[4] = {at_most_one & ~s1.nonzero(), at_most_one & s1.nonzero(), Plane::zero(), Plane::zero()};
  MarkedSlot<M> at_s1;
  at_s1.mark(s1, Plane::ones());
  if (locator.radius == 1 || !any(lanes & ~at_most_one)) {
#pragma GCC unroll 8
    for (Index z = 0; z < 1U << M; ++z) errors[z] = at_s1.at(z);
  } else {
    find_roots(three_error_locator(s1, d, e), d.nonzero(), errors);
    // This removes the root y = 0 where D is not zero, and marks the single error where it is.
#pragma GCC unroll 8
    for (Index z = 0; z < 1U << M; ++z) errors[z] ^= at_s1.at(z);
    // A cubic with two roots has three.
    const Plane split = tally(1U << M, [&](Index z) { return errors[z]; }).twice;
    weight[2] = split & errors[0];
    weight[3] = split & ~errors[0];
  }

  errors[0] = inner.extended ? xor3(syndrome[3 * M], weight[1], weight[3]) : Plane::zero();
  Plane found = weight[locator.radius] & ~errors[0];
  for (Index w = 0; w < locator.radius; ++w) found |= weight[w];
  for (Index i = 0; i < inner.missing_count; ++i) found &= ~errors[inner.missing[i]];
  found &= lanes;
  const Plane number[2] = {weight[1] | weight[3], weight[2] | weight[3]};
  if (flips != nullptr) flips->add(number, 2, found, errors[0] & found);
  return found;
}

}  // namespace tannery::kernels::TANNERY_ISA
