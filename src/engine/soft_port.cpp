#include "engine/soft_port.hpp"

#include <fmt/format.h>

#include <cmath>
#include <cstring>

#include "base/packed.hpp"
#include "batch/kernel_family.hpp"
#include "engine/reliabilities.hpp"

namespace tannery::detail {
namespace {

using SoftWord = kernels::SoftWord;

static_assert(static_cast<int>(SoftType::u8) == static_cast<int>(SoftWord::Type::u8) &&
              static_cast<int>(SoftType::f32) == static_cast<int>(SoftWord::Type::f32));

float float_at(const void* values, std::size_t i) {
  float value = 0;
  std::memcpy(&value, static_cast<const std::uint8_t*>(values) + sizeof value * i, sizeof value);
  return value;
}

float magnitude_at(const SoftWord& word, Index i) {
  if (word.type == SoftWord::Type::f32) return std::abs(float_at(word.values, i));
  const int bias = word.type == SoftWord::Type::u8 ? 0 : 128;
  return static_cast<float>(std::abs((word.values[i] ^ bias) - 128));
}

/// Calls `use(position)` where two packed words differ. The first may be read to a multiple of 8 bytes.
template <class Use>
void for_each_difference(const std::uint8_t* padded, const std::uint8_t* other, std::size_t bytes, Use use) {
  const auto compare = [&](std::size_t at, auto size) {
    std::uint64_t a = 0;
    std::uint64_t b = 0;
    std::memcpy(&a, padded + at, 8);
    std::memcpy(&b, other + at, size);
    for (std::uint64_t rest = a ^ b; rest != 0; rest &= rest - 1)
      use(static_cast<Index>(8 * at) + (static_cast<Index>(std::countr_zero(rest)) ^ 7));
  };
  for (std::size_t at = 0; at + 8 <= bytes; at += 8) compare(at, std::integral_constant<std::size_t, 8>());
  if (bytes % 8 != 0) compare(bytes - bytes % 8, bytes % 8);
}

}  // namespace

NotANumber::NotANumber(std::uint64_t in_word, std::size_t at_position)
    : Error(fmt::format("word {}, position {}: the value is NaN; an unknown bit is 0", in_word, at_position)),
      word(in_word),
      position(at_position) {}

NotANumber NotANumber::among(const SoftValues& values, std::size_t length) {
  std::size_t i = 0;
  while (i + 1 < values.count && !std::isnan(float_at(values.data, i))) ++i;
  return {i / length, i % length};
}

SoftPort::SoftPort(const DecodePlan& plan, Stages& stages)
    : length_(plan.transmitted),
      stages_(stages),
      kernels_(kernel_family<kernels::SoftKernels>(plan.kernels)),
      bytes_(std::size_t{length_ + kernels::kSoftPiece - 1} / kernels::kSoftPiece * kernels::kSoftPiece / 8),
      signs_(bytes_ * stages.words().kernels().lanes),
      unknown_(signs_.size()) {
  stages.words().need_erased();
}

void SoftPort::read(const DecodeCall& call, std::span<const Waiting> words) {
  const SoftValues& values = *call.soft;
  with_unknown_ = with_certain_ = {};
  for (Index lane = 0; lane < words.size(); ++lane) {
    const SoftWord word{call.received + words[lane].word * length_ * value_bytes(values.type), length_,
                        static_cast<SoftWord::Type>(values.type)};
    heard_[lane] = {.soft = word, .scale = values.options.scale};
    const kernels::Oddities has =
        kernels_.read_signs(word, values.options.negate, &signs_[lane * bytes_], &unknown_[lane * bytes_]);
    if (has.not_a_number) throw NotANumber::among(values, length_);
    if (has.unknown) insert(with_unknown_, lane);
    if (has.certain) insert(with_certain_, lane);
  }
}

Lanes SoftPort::determined(const Lanes& among) {
  if (!any(with_unknown_)) return among;
  const kernels::Table& kernels = stages_.words().kernels();
  PerLane<const std::uint8_t*> marks;
  for (Index lane = 0; lane < kernels.lanes; ++lane) marks[lane] = &unknown_[lane * bytes_];
  kernels.slice(marks.data(), length_, stages_.words().erased().data());
  return stages_.solvable(among);
}

bool SoftPort::refutes(Index lane, const std::uint8_t* decoded, bool is_blind) const {
  if (!is_blind && !has(with_certain_, lane)) return false;
  const SoftWord& word = heard_[lane].soft;
  Index flips = 0;
  float largest = 0;
  float second = 0;
  for_each_difference(signs(lane), decoded, bytes_for(length_), [&](Index v) {
    ++flips;
    second = std::max(second, std::min(largest, magnitude_at(word, v)));
    largest = std::max(largest, magnitude_at(word, v));
  });
  if (std::isinf(largest)) return true;
  if (!is_blind || second == 0) return false;
  const TypicalMagnitude typical = typical_magnitude(kernels_, word);
  const double sure = typical.mean * 5 / 8;
  if (typical.is_flat || second < sure) return false;
  Index sure_flips = 0;
  for_each_difference(signs(lane), decoded, bytes_for(length_),
                      [&](Index v) { sure_flips += Index{magnitude_at(word, v) >= sure}; });
  return sure_flips >= 2 + flips / 16;
}

}  // namespace tannery::detail
