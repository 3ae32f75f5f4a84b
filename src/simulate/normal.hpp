// The normal distribution, in arithmetic that rounds alike everywhere.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "base/portable_math.hpp"

namespace tannery::detail {

/// The inverse of the upper tail of the standard normal distribution, to 1e-7, as cubic pieces. They shrink
/// with the tail, so the rare values are as right as the usual ones.
class NormalQuantiles {
 public:
  static const NormalQuantiles& table();

  /// The z that is exceeded with probability `tail` / 2^64, for a `tail` below 2^63. It is from 0 to 9.08.
  [[nodiscard]] double operator()(std::uint64_t tail) const {
    // The exponent and the first bits of the mantissa name the piece, and the rest is the place in it.
    constexpr int kPlaceBits = 52 - kPieceBits;
    constexpr std::uint64_t kPlaces = std::uint64_t{1} << kPlaceBits;
    const std::uint64_t bits = std::bit_cast<std::uint64_t>(static_cast<double>(std::int64_t(tail | 1))) -
                               std::bit_cast<std::uint64_t>(1.0);
    const Cubic& c = pieces_[bits / kPlaces];
    const double t = static_cast<double>(std::int64_t(bits % kPlaces)) * (1.0 / kPlaces);
    return (c[0] + t * c[1]) + t * t * (c[2] + t * c[3]);
  }

 private:
  static constexpr int kPieceBits = 5;  // for each halving of the tail
  using Cubic = std::array<double, 4>;

  NormalQuantiles();

  std::vector<Cubic> pieces_;
};

}  // namespace tannery::detail
