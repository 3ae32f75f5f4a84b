#pragma once

#include <tannery/tannery.hpp>

#include <cstdint>
#include <span>
#include <vector>

#include "simulate/normal.hpp"

namespace tannery::detail {

/// BPSK with Gaussian noise: 0 is sent as +1, and 1 as -1. A word's noise depends only on the seed and on its
/// number, and its bytes are its floats rounded.
class GaussianChannel {
 public:
  static constexpr double kMostDecibels = 100;

  /// At this Eb/N0, for the rate k over the transmitted length. For a code that is too large to encode, k is
  /// taken as if its checks were independent.
  GaussianChannel(const Code& code, double decibels, std::uint64_t seed);

  [[nodiscard]] double sigma() const { return sigma_; }
  /// What +1 is as a byte. Bytes end at 127, four sigma above it, and none is 0, so each keeps its sign.
  [[nodiscard]] double byte_unit() const { return byte_unit_; }

  /// Sends packed words, whose first has the number `first`. There is a value for each of their bits.
  void send(std::span<const std::uint8_t> words, std::uint64_t first, std::span<float> values) const;
  void send(std::span<const std::uint8_t> words, std::uint64_t first, std::span<std::int8_t> values) const;

 private:
  /// What +1 arrives as. The cell is one of equally likely ranges of the noise, and `fine` the place in it.
  [[nodiscard]] float arrival(std::uint64_t cell, std::uint64_t fine) const;
  [[nodiscard]] std::int8_t as_byte(float value) const;

  std::size_t length_;
  std::uint64_t seed_;
  double sigma_;
  double byte_unit_;
  const NormalQuantiles* quantiles_ = &NormalQuantiles::table();
  std::vector<std::int8_t> byte_of_cell_;
};

}  // namespace tannery::detail
