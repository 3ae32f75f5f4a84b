#pragma once

#include <string>
#include <utility>
#include <vector>

#include "code/limits.hpp"
#include "io/tables/row_reader.hpp"

namespace tannery::detail {

/// What a kind of table may hold.
struct TableRules {
  /// How the error about any other value ends, such as "is not an address".
  std::string_view otherwise;
  /// Whether a cell is a block of shifts: it may hold several, as 329&215, or only a dash for -1.
  bool blocks = false;
  std::uint64_t most_lines = kMaxVariables;
  std::uint64_t most_numbers = kMaxEdges;
};

/// Lines of whole numbers, with kNone for -1. They are all held before any is believed, so that memory
/// follows the content and not a header.
struct NumberTable {
  /// Of a table from a binary file, whose errors name rows and not lines.
  NumberTable(std::string file, Lists rows) : name(std::move(file)), lines(std::move(rows)) {}
  NumberTable(RowReader& rows, const TableRules& rules);

  std::string name;
  /// The line of words above it, if any.
  std::string title;
  Lists lines;
  /// The further numbers of joined cells, each after its cell's place in lines.entries, ascending by that.
  std::vector<std::pair<Index, Index>> joined;

  [[nodiscard]] Margins margins(Index line) const {
    return places_.empty() ? Margins{} : places_[line].margins;
  }
  /// "line 7" or "row 7".
  [[nodiscard]] std::string place(Index line) const;
  /// Throws if an empty cell makes the line start in another column than the line `first`.
  void check_aligned(Index line, Index first = 0) const;
  /// Without the -1 that may pad its end. Throws if it has one elsewhere.
  [[nodiscard]] std::span<const Index> unpadded(Index line) const;

  template <class... Args>
  [[noreturn]] void fail_at(Index line, fmt::format_string<Args...> message, Args&&... args) const {
    fail("{}: {}: {}", name, place(line), fmt::format(message, std::forward<Args>(args)...));
  }

 private:
  struct Place {
    Index line;
    Margins margins;
  };

  bool add_cell(std::string_view cell, bool is_block);

  std::vector<Place> places_;
};

/// A number that a list has twice, if there is one.
std::optional<Index> repeated_number(std::span<const Index> list);

}  // namespace tannery::detail
