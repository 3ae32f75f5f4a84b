#include "io/tables/row.hpp"

#include <algorithm>

#include "io/tokens.hpp"

namespace tannery::detail {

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

}  // namespace tannery::detail
