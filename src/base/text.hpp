// Small pieces of text: numbers and names as users type them and as messages quote them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tannery::detail {

std::string lower_case(std::string_view text);

/// The non-empty pieces between any of the separators.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);

/// Decimal, or hexadecimal after "0x". Empty unless all of the text is such a number.
std::optional<std::uint64_t> parse_unsigned(std::string_view text);

std::optional<double> parse_real(std::string_view token);

/// 1234567 as "1,234,567".
std::string grouped(std::uint64_t number);

/// "1,234 words", "1 word"
std::string counted(std::uint64_t number, std::string_view noun);

/// Text from a file, safe to show: in quotes, cut short, and with odd bytes escaped.
std::string excerpt(std::string_view text);

}  // namespace tannery::detail
