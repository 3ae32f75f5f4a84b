// The syndrome of a BCH constraint on planes: S1, S3 and S5 as far as T needs them, then the overall parity.
#pragma once

#include "kernels/field.hpp"

namespace tannery::kernels::TANNERY_ISA {

/// The moments of 2^K planes are their sums over all slots, over the slots with bit i, and over those with
/// bits i and k < i. They give every power of degree 2, at under three XORs a slot. The sum over all slots
/// comes first, and the others in an order that does not depend on K.
constexpr int moment_at(int i, int k) { return 1 + i * (i + 1) / 2 + k; }
constexpr int moment_count(int bits) { return moment_at(bits, 0); }

template <int K, bool Pairs>
void moments_of_block(const Plane* word, const Offset* slots, Plane* sums);

/// Without `Pairs`, the sums over two bits are not written.
template <int K, bool Pairs>
TANNERY_INLINE void moments(const Plane* word, const Offset* slots, Plane* sums) {
  if constexpr (K == 0) {
    sums[0] = at(word, slots[0]);
  } else {
    Plane high[moment_count(K - 1)];
    // Past 128 slots the halves are called, not inlined, which keeps the code within the instruction cache.
    if constexpr (K > 7) {
      moments_of_block<K - 1, Pairs>(word, slots, sums);
      moments_of_block<K - 1, Pairs>(word, slots + (1 << (K - 1)), high);
    } else {
      moments<K - 1, Pairs>(word, slots, sums);
      moments<K - 1, Pairs>(word, slots + (1 << (K - 1)), high);
    }
    sums[0] ^= high[0];
    sums[moment_at(K - 1, K - 1)] = high[0];
    unrolled<K - 1>([&](auto i) {
      sums[moment_at(i, i)] ^= high[moment_at(i, i)];
      if constexpr (Pairs) {
        sums[moment_at(K - 1, i)] = high[moment_at(i, i)];
        unrolled<i>([&](auto k) { sums[moment_at(i, k)] ^= high[moment_at(i, k)]; });
      }
    });
  }
}

template <int K, bool Pairs>
[[gnu::noinline, gnu::flatten]] void moments_of_block(const Plane* word, const Offset* slots, Plane* sums) {
  Plane own[moment_count(K)] = {};
  moments<K, Pairs>(word, slots, own);
  unrolled<moment_count(K)>([&](auto i) { sums[i] = own[i]; });
}

/// Writes one constraint's syndrome and returns the lanes in which it is not zero.
template <int M, int T>
[[gnu::flatten]] Plane bch_syndrome(const InnerView& inner, const Plane* word, const Offset* slots,
                                    Plane* syndrome) {
  Plane sums[moment_count(M)];
  moments<M, (T > 1)>(word, slots, sums);
  const auto monomial = [&](int i, int k) { return sums[moment_at(i, k)]; };
  Plane unsatisfied = Plane::zero();
  const auto put = [&](const Element<M>& part) {
    part.store(syndrome);
    syndrome += M;
    unsatisfied |= part.nonzero();
  };
  put(Element<M>::from([&](int i) { return monomial(i, i); }));
  if constexpr (T >= 2) put(Element<M>::template power_of<3>(monomial));
  if constexpr (T >= 3) put(Element<M>::template power_of<5>(monomial));
  if (!inner.extended) return unsatisfied;
  *syndrome = sums[0];
  return unsatisfied | sums[0];
}

}  // namespace tannery::kernels::TANNERY_ISA
