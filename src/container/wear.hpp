// Measuring the damage to a container.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <span>

namespace tannery::detail {

inline std::uint64_t load_64(const std::uint8_t* bytes) {
  std::uint64_t value = 0;
  std::memcpy(&value, bytes, sizeof value);
  return value;
}

/// In bits. Outside the kernels, std::popcount is a call on x86, and this runs for each byte of a hole.
inline unsigned bit_distance(std::uint64_t a, std::uint64_t b) {
  std::uint64_t x = a ^ b;
  x -= x >> 1 & 0x5555555555555555;
  x = (x & 0x3333333333333333) + (x >> 2 & 0x3333333333333333);
  return static_cast<unsigned>(((x + (x >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56);
}

/// `b` is at least as long as `a`.
inline std::uint64_t bit_distance(std::span<const std::uint8_t> a, std::span<const std::uint8_t> b) {
  std::uint64_t bits = 0;
  std::size_t at = 0;
  for (; at + 8 <= a.size(); at += 8) bits += bit_distance(load_64(&a[at]), load_64(&b[at]));
  for (; at < a.size(); ++at) bits += bit_distance(a[at], b[at]);
  return bits;
}

struct Wear {
  std::uint64_t flipped_bits = 0;
  std::uint64_t lost_bytes = 0;

  /// Counts a part in which so many bits were wrong. Past one in eight it was overwritten, and not flipped.
  void add(std::uint64_t wrong_bits, std::uint64_t bytes) {
    if (wrong_bits > bytes)
      lost_bytes += bytes;
    else
      flipped_bits += wrong_bits;
  }
  Wear& operator+=(const Wear& other) {
    flipped_bits += other.flipped_bits;
    lost_bytes += other.lost_bytes;
    return *this;
  }
};

}  // namespace tannery::detail
