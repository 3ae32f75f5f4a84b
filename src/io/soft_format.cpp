#include "io/soft_format.hpp"

#include <algorithm>
#include <charconv>

#include "base/error.hpp"
#include "base/text.hpp"

namespace tannery::detail {

SoftFormat soft_format_named(std::string_view text) {
  const auto* found = std::ranges::find(kSoftFormatNames, lower_case(text));
  if (found == kSoftFormatNames.end())
    fail("{} is not one of {}", excerpt(text), fmt::join(kSoftFormatNames, ", "));
  return static_cast<SoftFormat>(found - kSoftFormatNames.begin());
}

void make_unsigned(std::span<std::uint8_t> values) {
  for (std::uint8_t& value : values) value = static_cast<std::uint8_t>(128 - value);
}

void append_soft_text(std::span<const float> values, std::size_t length, AlignedVector<std::uint8_t>& text) {
  constexpr std::size_t kLongestValue = 16;  // -1.23456789e-38, and a blank
  for (std::size_t first = 0; first < values.size(); first += length) {
    const std::size_t start = text.size();
    text.resize(start + length * kLongestValue);
    char* const line = reinterpret_cast<char*>(&text[start]);
    char* end = line;
    for (const float value : values.subspan(first, length)) {
      end = std::to_chars(end, end + kLongestValue - 1, value).ptr;
      *end++ = ' ';
    }
    end[-1] = '\n';
    text.resize(start + static_cast<std::size_t>(end - line));
  }
}

}  // namespace tannery::detail
