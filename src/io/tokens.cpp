#include "io/tokens.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/text.hpp"

namespace tannery::detail {
namespace {

/// Or the first byte of one in UTF-8. Full-width digits start with 0xEF.
bool is_letter(char c) {
  const auto byte = static_cast<unsigned char>(c);
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (byte >= 0xC3 && byte < 0xEF);
}
bool is_digit(char c) { return c >= '0' && c <= '9'; }

}  // namespace

std::string_view trimmed(std::string_view line) {
  while (!line.empty() && is_separator(line.front())) line.remove_prefix(1);
  while (!line.empty() && is_separator(line.back())) line.remove_suffix(1);
  return line;
}

std::string_view take_token(std::string_view& line) {
  std::size_t start = 0;
  while (start < line.size() && is_separator(line[start])) ++start;
  std::size_t end = start;
  while (end < line.size() && !is_separator(line[end])) ++end;
  const std::string_view token = line.substr(start, end - start);
  line.remove_prefix(end);
  return token;
}

std::size_t count_tokens(std::string_view line) {
  std::size_t count = 0;
  while (!take_token(line).empty()) ++count;
  return count;
}

std::optional<std::uint32_t> parse_whole_number(std::string_view token) {
  if (!token.empty() && token.size() < 10 && std::ranges::all_of(token, is_digit)) {
    std::uint32_t number = 0;
    for (const char c : token) number = 10 * number + static_cast<std::uint32_t>(c - '0');
    return number;
  }
  const std::optional<double> value = parse_real(token);
  if (value && *value >= 0 && *value < 0x1p32 && *value == std::floor(*value))
    return static_cast<std::uint32_t>(*value);
  return std::nullopt;
}

std::optional<double> parse_value(std::string_view token) {
  if (token.size() == 1 && is_digit(token[0])) return token[0] - '0';
  if (token == "True" || token == "TRUE" || token == "true") return 1;
  if (token == "False" || token == "FALSE" || token == "false") return 0;
  return parse_real(token);
}

void parse_bit_line(std::string_view line, std::vector<std::uint8_t>& bits) {
  const auto is_bit = [](char c) { return c == '0' || c == '1'; };
  bits.clear();
  for (std::string_view token; !(token = take_token(line)).empty();) {
    if (std::ranges::all_of(token, is_bit)) {
      for (const char c : token) bits.push_back(static_cast<std::uint8_t>(c - '0'));
      continue;
    }
    const std::optional<double> value = parse_value(token);
    if (value && (*value == 0 || *value == 1)) {
      bits.push_back(static_cast<std::uint8_t>(*value));
    } else if (value && token.find_first_of(".-") != std::string_view::npos) {
      fail("{} is not 0 or 1; if these are soft values, decode takes them with --soft", excerpt(token));
    } else {
      const std::size_t bad = token.find_first_not_of("01");
      fail("{} is not 0 or 1", excerpt(token.size() > 20 ? token.substr(bad, 1) : token));
    }
  }
}

bool is_title(std::string_view line) {
  line = line.substr(0, 1 << 20);  // its start tells
  const auto letters = std::ranges::count_if(line, is_letter);
  const auto characters = std::ranges::count_if(line, [](char c) { return (c & 0xC0) != 0x80; });
  if (letters == 0 || letters * (is_letter(line.front()) ? 8 : 2) <= characters) return false;
  std::ptrdiff_t more_words = 0;
  for (std::string_view token; !(token = take_token(line)).empty();)
    more_words += parse_value(token) ? -1 : 1;
  return more_words > 0;
}

std::string_view separator_fault(std::string_view line) {
  line = trimmed(line);
  const bool only_ones = line.find_first_not_of("1\t") == std::string_view::npos;
  bool bare_comma = false;
  bool other = false;
  for (std::size_t at = 1; at < line.size(); ++at) {
    if (!is_separator(line[at])) continue;
    const std::size_t start = at;
    int commas = 0;
    int semicolons = 0;
    for (; is_separator(line[at]); ++at) {
      commas += int{line[at] == ','};
      semicolons += int{line[at] == ';'};
    }
    if (commas + semicolons > 1 || (only_ones && at > start + 1)) return "a cell is empty; write 0 in it";
    if (!is_digit(line[start - 1])) continue;
    bare_comma = bare_comma || (commas == 1 && at == start + 1 && is_digit(line[at]));
    other = other || commas == 0;
  }
  return bare_comma && other ? "its commas may be decimal ones; save whole numbers or decimal points, with "
                               "one kind of separator"
                             : "";
}

}  // namespace tannery::detail
