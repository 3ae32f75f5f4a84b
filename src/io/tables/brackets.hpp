// Matrices in brackets, as MATLAB, NumPy and Python print them or take them in a program's text.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "io/tables/row.hpp"
#include "io/text_reader.hpp"

namespace tannery::detail {

/// Whether the first values of a text are in brackets.
bool has_brackets(std::string_view opening);

/// Gives the rows of the one matrix, or of the one that is assigned to `wanted`. It computes nothing, so it
/// refuses a statement that could make the matrix another than it reads.
class BracketReader {
 public:
  BracketReader(TextReader& text, std::string wanted) : text_(text), wanted_(std::move(wanted)) {}

  std::optional<TextRow> next();

 private:
  /// Each of these takes something off the rest of the line.
  void read_statement();
  /// Returns whether a row ends here.
  bool read_inside();
  bool close_bracket();

  [[nodiscard]] bool concerns(std::string_view name) const { return wanted_.empty() || name == wanted_; }

  TextReader& text_;
  std::string wanted_;
  std::string_view rest_;
  std::string row_;
  int depth_ = 0;
  bool continued_ = false;

  // The matrix that is open, or was last.
  bool is_wanted_ = false;
  bool nested_ = false;
  // The one that is read.
  std::optional<std::string> taken_;
  Index rows_in_brackets_ = 0;
};

}  // namespace tannery::detail
