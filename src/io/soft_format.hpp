// Files of soft values: one for each transmitted bit, word after word.
#pragma once

#include <tannery/tannery.hpp>

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "base/aligned.hpp"

namespace tannery::detail {

/// In memory, `text` is `f32`.
enum class SoftFormat { i8, u8, f32, text };
inline constexpr std::array<std::string_view, 4> kSoftFormatNames = {"i8", "u8", "f32", "text"};

inline std::string_view name(SoftFormat format) { return kSoftFormatNames[static_cast<std::size_t>(format)]; }
/// Throws on a wrong name.
SoftFormat soft_format_named(std::string_view text);

inline bool holds_floats(SoftFormat format) {
  return format == SoftFormat::f32 || format == SoftFormat::text;
}
/// In memory.
inline std::size_t value_bytes(SoftFormat format) { return holds_floats(format) ? sizeof(float) : 1; }

inline SoftType type_of(SoftFormat format) {
  if (holds_floats(format)) return SoftType::f32;
  return format == SoftFormat::i8 ? SoftType::i8 : SoftType::u8;
}
inline SoftValues soft_values(SoftFormat format, std::span<const std::uint8_t> memory,
                              const SoftOptions& options = {}) {
  return {type_of(format), memory.data(), memory.size() / value_bytes(format), options};
}

/// Memory that is aligned for them, as values.
template <class Value, class Byte>
std::span<Value> values_in(std::span<Byte> memory) {
  return {reinterpret_cast<Value*>(memory.data()), memory.size() / sizeof(Value)};
}

/// Turns i8 values from -127 up into the u8 values that mean the same.
void make_unsigned(std::span<std::uint8_t> values);

/// Appends a line for each word, with the fewest digits that read back as the same floats.
void append_soft_text(std::span<const float> values, std::size_t length, AlignedVector<std::uint8_t>& text);

}  // namespace tannery::detail
