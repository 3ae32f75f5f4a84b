#include "reference/soft.hpp"

#include <cstring>
#include <limits>
#include <numeric>

namespace tannery::reference {
namespace {

/// Positive for 0.
double value_at(const SoftValues& values, std::size_t i) {
  const auto* const bytes = static_cast<const std::uint8_t*>(values.data);
  float real = 0;
  if (values.type == SoftType::f32) std::memcpy(&real, bytes + 4 * i, 4);
  if (values.type == SoftType::i8) real = static_cast<std::int8_t>(bytes[i]);
  if (values.type == SoftType::u8) real = static_cast<float>(128 - bytes[i]);
  return values.options.negate ? -real : real;
}

double mean_of(const std::vector<double>& sizes) {
  return std::accumulate(sizes.begin(), sizes.end(), 0.0) / static_cast<double>(sizes.size());
}

std::vector<double> sampled(const Magnitudes& soft, std::size_t stride) {
  std::vector<double> sizes;
  for (std::size_t i = 0; i < soft.sizes.size(); ++i) {
    if (i / 64 % stride == 0 && soft.sizes[i] != 0 && !std::isinf(soft.sizes[i]))
      sizes.push_back(soft.sizes[i]);
  }
  return sizes;
}

}  // namespace

Magnitudes magnitudes_of(const SoftValues& values, std::size_t first, std::size_t count) {
  Magnitudes soft{{}, values.type == SoftType::f32, values.options.scale};
  for (std::size_t i = 0; i < count; ++i) soft.sizes.push_back(std::abs(value_at(values, first + i)));
  return soft;
}

Word signs_of(const SoftValues& values, std::size_t first, std::size_t count) {
  Word signs;
  for (std::size_t i = 0; i < count; ++i) signs.push_back(value_at(values, first + i) < 0 ? 1 : 0);
  return signs;
}

std::pair<double, bool> typical_size(const Magnitudes& soft) {
  std::vector<double> usual = sampled(soft, std::clamp<std::size_t>(soft.sizes.size() / 256, 1, 7) | 1);
  if (usual.size() < 64) usual = sampled(soft, 1);
  if (usual.empty()) return {1, true};
  for (;;) {
    const double mean = mean_of(usual);
    std::vector<double> low = usual;
    std::erase_if(low, [&](double size) { return size >= static_cast<float>(mean); });
    if (4 * low.size() < usual.size() || 8 * mean_of(low) >= mean) return {mean, low.empty()};
    usual = low;
  }
}

Levels levels_of(const Attempt& word, int typical, int most) {
  Levels levels;
  double factor = word.soft != nullptr ? typical / typical_size(*word.soft).first : 1;
  if (word.soft != nullptr && !word.soft->are_floats) factor = std::floor(factor * 256 + 0.5) / 256;
  factor = std::min<double>(factor, std::numeric_limits<float>::max());
  levels.unit = 1 / factor;
  const auto level_of = [&](double size) {
    if (std::isinf(size)) return most == 254 ? 255 : most;
    if (!word.soft->are_floats) size = std::min(size, std::floor(65400 / (factor * 256)));
    const float scaled = static_cast<float>(size) * static_cast<float>(factor) + 0.5F;
    return static_cast<int>(std::min(scaled, static_cast<float>(most)));
  };
  std::size_t position = 0;
  for (const std::uint8_t is_unheard : word.unheard) {
    if (is_unheard != 0) levels.of.push_back(0);
    if (is_unheard == 0)
      levels.of.push_back(word.soft != nullptr ? level_of(word.soft->sizes[position++]) : typical);
  }
  return levels;
}

bool is_refuted(const Attempt& word, const Word& signs, bool is_blind) {
  if (word.soft == nullptr) return false;
  const auto [mean, is_flat] = typical_size(*word.soft);
  std::size_t flips = 0;
  std::size_t sure = 0;
  for (std::size_t v = 0, position = 0; v < signs.size(); ++v) {
    if (word.unheard[v] != 0) continue;
    const double size = word.soft->sizes[position++];
    if (word.x[v] == signs[v]) continue;
    if (std::isinf(size)) return true;
    ++flips;
    sure += size >= mean * 5 / 8 ? 1 : 0;
  }
  return is_blind && !is_flat && sure >= 2 + flips / 16;
}

}  // namespace tannery::reference
