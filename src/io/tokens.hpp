// The values on a line of text.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace tannery::detail {

/// Any of these part the values on a line.
inline constexpr std::string_view kSeparators = " \t,;\"";

inline bool is_separator(char c) { return c == ' ' || c == '\t' || c == ',' || c == ';' || c == '"'; }

/// Without separators at either end.
std::string_view trimmed(std::string_view line);
/// Removes the first value from the line and returns it. Empty if there is none.
std::string_view take_token(std::string_view& line);
std::size_t count_tokens(std::string_view line);

/// A whole number from 0 to 2^32 - 1, written plainly or as a spreadsheet or NumPy would: 3, 3.0 or 3.0e+00.
std::optional<std::uint32_t> parse_whole_number(std::string_view token);
/// A number, or True or False as 1 or 0.
std::optional<double> parse_value(std::string_view token);

/// Sets `bits` to the 0s and 1s on a line, whether they are separated, run together or written as 1.0e+00.
/// Its errors name no place.
void parse_bit_line(std::string_view line, std::vector<std::uint8_t>& bits);

/// Mostly words. A first row with a damaged value must be an error, and not be skipped as a title.
bool is_title(std::string_view line);

/// Empty if the separators between a line's values mean only one thing; otherwise what is wrong. Either fault
/// would give a matrix of another width, and no error.
std::string_view separator_fault(std::string_view line);

}  // namespace tannery::detail
