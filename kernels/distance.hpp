// Hamming distance. It is a kernel so that it can use the CPU's population count.
#pragma once

#include "kernels/counter.hpp"

namespace tannery::kernels::TANNERY_ISA {

/// The distance between two packed words of `bits` bits. Padding bits do not count.
inline Index distance(const std::uint8_t* a, const std::uint8_t* b, Index bits) {
  Index total = 0;
  std::size_t at = 0;
#pragma GCC unroll 8
  for (; at + 8 <= bits / 8; at += 8) {
    std::uint64_t x = 0;
    std::uint64_t y = 0;
    std::memcpy(&x, a + at, 8);
    std::memcpy(&y, b + at, 8);
    total += __builtin_popcountll(x ^ y);
  }
  for (; at < bits / 8; ++at) total += __builtin_popcount(a[at] ^ b[at]);
  if (bits % 8 != 0) total += __builtin_popcount((a[at] ^ b[at]) >> (8 - bits % 8));
  return total;
}

/// The distance in each lane of two sliced words.
inline void count_differences(const std::uint64_t* a, const std::uint64_t* b, Index bits, Index* counts) {
  // No gap between the planes falls inside a run.
  count_planes<32>(bits, bits, [=](Index first) {
    return [=, p = place(first)](Index i) { return planes_at(a)[p + i] ^ planes_at(b)[p + i]; };
  }).read(counts);
}

/// The lanes in which more than `threshold` < `count` of some planes in a row are set.
inline Lanes count_above(const std::uint64_t* planes, Index count, Index threshold) {
  return to_lanes(count_planes<32>(count, count, planes_from(planes_at(planes))).above(threshold));
}

}  // namespace tannery::kernels::TANNERY_ISA
