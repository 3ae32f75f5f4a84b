#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "base/lists.hpp"

namespace tannery::detail {

/// The empty cells at the ends of a row.
struct Margins {
  std::uint8_t before = 0;
  std::uint8_t after = 0;
  /// What parts its cells: a comma, a semicolon, a tab, or else a blank, which makes no empty cells.
  char mark = ' ';

  static Margins of(std::string_view line);

  /// Tabs at the ends are more often a matter of layout.
  [[nodiscard]] bool has_empty_cell() const { return before + after > 0 && mark != '\t'; }
  /// Whether a row with as many values has them in other columns than one with these margins.
  [[nodiscard]] bool shifted_from(Margins other) const;
};

/// For a table in which every row has an empty cell at an end, which may as well be a column of blanks.
std::string remark_on_empty_cells(Index columns);

/// Whether every cell of a line is one number, and some have their thousands set apart: 54;9 318 or
/// 54,"9,318".
bool has_grouped_digits(std::string_view line);

/// A row of a matrix or a table in text.
struct TextRow {
  std::string values;
  Index line = 0;
  Margins margins = {};
};

}  // namespace tannery::detail
