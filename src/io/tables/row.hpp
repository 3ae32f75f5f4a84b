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

  /// Whether a row with as many values has them in other columns than one with these margins.
  [[nodiscard]] bool shifted_from(Margins other) const;
};

/// A row of a matrix or a table in text.
struct TextRow {
  std::string values;
  Index line = 0;
  Margins margins = {};
};

}  // namespace tannery::detail
