// The noise is drawn by inversion, from 64 bits a value. Nearly always their first few settle the byte, so
// that is looked up, and the others are not drawn at all.
#include "simulate/gaussian_channel.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <numbers>

#include "base/error.hpp"
#include "base/packed.hpp"
#include "base/random.hpp"
#include "code/access.hpp"

namespace tannery::detail {
namespace {

constexpr int kCellBits = 15;
constexpr std::uint64_t kCells = std::uint64_t{1} << kCellBits;
/// In place of a byte, for a cell that spans two.
constexpr std::int8_t kUnsettled = -128;

/// The random bits of one word, each at a place of its own.
class WordNoise {
 public:
  /// The streams are apart from those of the randomized decoder's coins.
  WordNoise(std::uint64_t seed, std::uint64_t word) : random_(seed, (std::uint64_t{1} << 63) + word) {}

  /// The cells of four positions in a row, 16 bits apart.
  [[nodiscard]] std::uint64_t four_cells(std::size_t position) const { return random_.at(position / 4); }
  static std::uint64_t cell(std::uint64_t four, std::size_t position) {
    return (four >> position % 4 * 16) % kCells;
  }
  [[nodiscard]] std::uint64_t fine(std::size_t position) const { return random_.at(~position - 1); }

 private:
  Random random_;
};

/// For each packed byte, eight bytes that are 1 where it has a 1.
constexpr auto kSpreadBits = [] {
  std::array<std::uint64_t, 256> spread{};
  for (std::uint64_t byte = 0; byte < spread.size(); ++byte)
    spread[byte] = byte * 0x8040201008040201 >> 7 & 0x0101010101010101;
  return spread;
}();

/// None of the values is 0, so none carries into the next.
void negate_at_ones(const std::uint8_t* word, std::int8_t* values, std::size_t length) {
  for (std::size_t i = 0; i < length / 8; ++i) {
    std::uint64_t eight = 0;
    std::memcpy(&eight, values + 8 * i, 8);
    eight = (eight ^ kSpreadBits[word[i]] * 0xFF) + kSpreadBits[word[i]];
    std::memcpy(values + 8 * i, &eight, 8);
  }
  for (std::size_t i = length / 8 * 8; i < length; ++i) {
    if (get_bit(word, i)) values[i] = static_cast<std::int8_t>(-values[i]);
  }
}

double sigma_at(const Code& code, double decibels) {
  constexpr double kMost = GaussianChannel::kMostDecibels;
  if (std::isnan(decibels) || std::abs(decibels) > kMost)
    fail("Eb/N0 must be from {} to {} dB, not {}", -kMost, kMost, decibels);
  const std::size_t checks = code.constraints() * tanner_code(code).inner().redundancy();
  const std::size_t k = code.encodable() ? code.dimension() : code.length() - std::min(checks, code.length());
  if (k == 0) fail("the code is not known to have any message bits, so it has no Eb/N0");
  const double rate = static_cast<double>(k) / static_cast<double>(code.transmitted_length());
  return std::sqrt(0.5 / (rate * portable_exp(decibels / 10 * std::numbers::ln10)));  // IEEE fixes a root
}

}  // namespace

GaussianChannel::GaussianChannel(const Code& code, double decibels, std::uint64_t seed)
    : length_(code.transmitted_length()),
      seed_(seed),
      sigma_(sigma_at(code, decibels)),
      byte_unit_(127 / (1 + 4 * sigma_)),
      byte_of_cell_(kCells) {
  for (std::uint64_t cell = 0; cell < kCells; ++cell) {
    const std::int8_t byte = as_byte(arrival(cell, 0));
    byte_of_cell_[cell] = byte == as_byte(arrival(cell, ~std::uint64_t{0})) ? byte : kUnsettled;
  }
}

inline float GaussianChannel::arrival(std::uint64_t cell, std::uint64_t fine) const {
  const std::uint64_t bits = cell << (64 - kCellBits) | fine >> kCellBits;
  constexpr std::uint64_t kSign = std::uint64_t{1} << 63;
  const double noise = sigma_ * (*quantiles_)(bits & ~kSign);
  return static_cast<float>(1 + std::bit_cast<double>(std::bit_cast<std::uint64_t>(noise) ^ (bits & kSign)));
}

inline std::int8_t GaussianChannel::as_byte(float value) const {
  const int size = std::clamp((static_cast<int>(2 * byte_unit_ * std::abs(value)) + 1) / 2, 1, 127);
  return static_cast<std::int8_t>(value < 0 ? -size : size);
}

void GaussianChannel::send(std::span<const std::uint8_t> words, std::uint64_t first,
                           std::span<float> values) const {
  for (std::size_t w = 0; w < values.size() / length_; ++w) {
    const WordNoise noise(seed_, first + w);
    const std::uint8_t* const word = &words[w * bytes_for(length_)];
    std::uint64_t four = 0;
    for (std::size_t i = 0; i < length_; ++i) {
      if (i % 4 == 0) four = noise.four_cells(i);
      const auto bits = std::bit_cast<std::uint32_t>(arrival(WordNoise::cell(four, i), noise.fine(i)));
      values[w * length_ + i] = std::bit_cast<float>(bits ^ std::uint32_t{get_bit(word, i)} << 31);
    }
  }
}

void GaussianChannel::send(std::span<const std::uint8_t> words, std::uint64_t first,
                           std::span<std::int8_t> values) const {
  const std::int8_t* const table = byte_of_cell_.data();
  const std::size_t length = length_;
  for (std::size_t w = 0; w < values.size() / length; ++w) {
    const WordNoise noise(seed_, first + w);
    std::int8_t* const out = &values[w * length];
    for (std::size_t group = 0; group < length / 4; ++group) {
      const std::uint64_t four = noise.four_cells(4 * group);
      for (std::size_t i = 0; i < 4; ++i) out[4 * group + i] = table[WordNoise::cell(four, i)];
    }
    std::fill(out + length / 4 * 4, out + length, kUnsettled);
    for (std::size_t i = 0; const void* found = std::memchr(out + i, kUnsettled, length - i); ++i) {
      i = static_cast<std::size_t>(static_cast<const std::int8_t*>(found) - out);
      out[i] = as_byte(arrival(WordNoise::cell(noise.four_cells(i), i), noise.fine(i)));
    }
    negate_at_ones(&words[w * bytes_for(length)], out, length);
  }
}

}  // namespace tannery::detail
