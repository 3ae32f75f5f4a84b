#include "io/tables/row.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/tokens.hpp"

namespace tannery::detail {
namespace {

/// As "9 318" or "1,234,567".
bool is_grouped(std::string_view cell) {
  for (std::size_t i = 0; i < cell.size(); ++i) {
    const bool fits =
        (cell.size() - i) % 4 == 0 ? cell[i] == ' ' || cell[i] == ',' : cell[i] >= '0' && cell[i] <= '9';
    if (!fits) return false;
  }
  return cell.size() > 4;
}

}  // namespace

Margins Margins::of(std::string_view line) {
  const std::string_view values = trimmed(line);
  // In "1 0 1;" the semicolon is no cell's end, so the mark is sought between the values if there are
  // several.
  const std::string_view telling = std::ranges::any_of(values, is_separator) ? values : line;
  for (const char mark : {',', ';', '\t'}) {
    if (telling.find(mark) == std::string_view::npos) continue;
    const auto marks = [&](std::string_view end) {
      return static_cast<std::uint8_t>(std::min<std::ptrdiff_t>(std::ranges::count(end, mark), 255));
    };
    const auto start = static_cast<std::size_t>(values.data() - line.data());
    return {marks(line.substr(0, start)), marks(line.substr(start + values.size())), mark};
  }
  return {};
}

bool Margins::shifted_from(Margins other) const {
  // A tab may also be indentation, but then the rows do not add up to one width.
  const bool indented = (mark == '\t' || other.mark == '\t') && before + after != other.before + other.after;
  return before != other.before && !indented;
}

bool has_grouped_digits(std::string_view line) {
  const char mark = line.find(';') != std::string_view::npos ? ';' : ',';
  if (line.find(mark) == std::string_view::npos) return false;
  std::size_t cells = 0;
  bool any_grouped = false;
  while (!line.empty()) {
    const std::size_t end =
        std::min(line.find(mark, line.starts_with('"') ? line.find('"', 1) : 0), line.size());
    const std::string_view cell = trimmed(line.substr(0, end));
    line.remove_prefix(std::min(end + 1, line.size()));
    if (!is_grouped(cell) && count_tokens(cell) > 1) return false;
    any_grouped = any_grouped || is_grouped(cell);
    cells += cell.empty() ? 0 : 1;
  }
  return any_grouped && cells > 1;
}

std::string remark_on_empty_cells(Index columns) {
  return fmt::format(
      "every line starts or ends with an empty cell, which is not taken as a column, so there are {}",
      columns);
}

}  // namespace tannery::detail
