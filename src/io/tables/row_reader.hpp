#pragma once

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "io/tables/brackets.hpp"
#include "io/tables/row.hpp"
#include "io/text_reader.hpp"

namespace tannery::detail {

/// The rows of a text, whether lines, semicolons or brackets part them, without the labels that pandas adds.
class RowReader {
 public:
  /// Only before any line is read. `variable` picks among matrices in brackets.
  RowReader(TextReader& text, const std::string& variable);

  [[nodiscard]] bool in_brackets() const { return brackets_.has_value(); }

  /// A row that is yet to come, or null. It is valid until next() returns it.
  const TextRow* peek(std::size_t ahead = 0);
  std::optional<TextRow> next();

  /// Drops a first row and a first column that count up, if the rest then starts as a matrix of bits.
  /// A table of numbers may start so by itself, so there only an empty corner marks them, and they are gone
  /// already.
  void drop_counting_labels(std::vector<std::string>& remarks);

  [[nodiscard]] const TextReader& text() const { return text_; }
  [[noreturn]] void fail_at(const TextRow& row, std::string_view message) const;

 private:
  std::optional<TextRow> read_row();
  std::optional<TextRow> read_plain_row();
  void drop_labels_at_empty_corner();
  [[nodiscard]] bool has_labels(std::size_t first_row, std::size_t width);
  void drop_first_column(std::optional<Index> counting_from);
  void drop_label(TextRow& row);

  TextReader& text_;
  std::optional<BracketReader> brackets_;
  std::string_view rest_of_line_;  // where semicolons end rows
  std::deque<TextRow> ahead_;
  bool labelled_ = false;
  std::optional<Index> next_label_;
};

}  // namespace tannery::detail
