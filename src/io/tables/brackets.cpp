#include "io/tables/brackets.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/text.hpp"
#include "code/limits.hpp"

namespace tannery::detail {
namespace {

constexpr std::string_view kNameCharacters =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_.0123456789";

void skip_any(std::string_view& text, std::string_view characters = " \t") {
  text.remove_prefix(std::min(text.find_first_not_of(characters), text.size()));
}

std::string_view program_text(std::string_view line) {
  line = line.substr(0, line.find('#'));
  return line.substr(0, line.find('%'));
}

bool starts_with_number(std::string_view text) { return text.find_first_of("-0123456789") == 0; }

/// Takes a name and the blanks after it. Empty if there is none.
std::string_view take_name(std::string_view& text) {
  const std::string_view name =
      starts_with_number(text) ? "" : text.substr(0, text.find_first_not_of(kNameCharacters));
  text.remove_prefix(name.size());
  skip_any(text);
  return name;
}

/// Takes all before the first bracket of such as `H = np.array([[1, 0`, and returns the name, which may be
/// empty.
std::optional<std::string_view> take_matrix_start(std::string_view& statement) {
  constexpr std::array kKeepingValues = {"array",      "asarray",   "matrix",  "tensor", "sparse",
                                         "csr_matrix", "csr_array", "logical", "double", "uint8",
                                         "int8",       "gf",        "gf2"};
  std::string_view text = statement;
  std::string_view name = take_name(text);
  if (name.empty() || !text.starts_with('=')) {
    name = "";
    text = statement;
  } else {
    text.remove_prefix(1);
  }
  for (skip_any(text); !text.starts_with('['); skip_any(text)) {
    const std::string function = lower_case(take_name(text));
    if (!text.starts_with('(') ||
        std::ranges::count(kKeepingValues, function.substr(function.rfind('.') + 1)) == 0)
      return std::nullopt;
    text.remove_prefix(1);
  }
  std::string_view inside = text;
  skip_any(inside, "[ \t");
  if (!inside.empty() && !inside.starts_with("...") &&
      !parse_value(inside.substr(0, inside.find_first_of(" \t,;]"))))
    return std::nullopt;
  // A title may start so too: "[7,4] Hamming code".
  const std::string_view after = text.substr(std::min(text.find(']'), text.size()));
  if (statement.starts_with('[') && after.starts_with("] ") && after.find('[') == std::string_view::npos &&
      is_title(trimmed(after.substr(1))))
    return std::nullopt;
  statement = text;
  return name;
}

}  // namespace

bool has_brackets(std::string_view opening) {
  for (std::string_view line : split(opening, "\n")) {
    for (line = trimmed(program_text(line)); !line.empty(); line = trimmed(line)) {
      if (take_matrix_start(line)) return true;
      if (starts_with_number(line) && !is_title(line)) return false;
      line.remove_prefix(std::min(line.find(';'), line.size()));
    }
  }
  return false;
}

std::optional<TextRow> BracketReader::next() {
  for (;;) {
    bool ends = false;
    if (!rest_.empty() && depth_ == 0) {
      read_statement();
    } else if (!rest_.empty()) {
      ends = read_inside();
    } else if (depth_ == 1 && !continued_ && !trimmed(row_).empty()) {
      ends = true;  // in one pair of brackets, a row ends with its line
    } else if (const std::optional<std::string_view> line = text_.next_raw_line()) {
      rest_ = program_text(*line);
      continued_ = false;
      if (!row_.empty()) row_ += ' ';
    } else {
      break;
    }
    if (!ends) continue;
    TextRow row{std::exchange(row_, ""), static_cast<Index>(text_.line_number())};
    if (!is_wanted_) continue;
    ++rows_in_brackets_;
    return row;
  }
  if (depth_ != 0) fail("{}: it is cut short: a bracket is never closed; get a whole copy", text_.name());
  if (!taken_ && !wanted_.empty()) fail("{}: it holds no matrix called {}", text_.name(), excerpt(wanted_));
  return std::nullopt;
}

void BracketReader::read_statement() {
  skip_any(rest_, kSeparators);
  if (const std::optional<std::string_view> name = take_matrix_start(rest_)) {
    is_wanted_ = concerns(*name);
    // Each row may have brackets of its own, with none around them all.
    const bool another_row = name->empty() && rows_in_brackets_ == 1;
    if (is_wanted_ && taken_ && !another_row) {
      if (name->empty() || *taken_ == *name) text_.fail_here("a second matrix starts here; keep one of them");
      text_.fail_here("it holds several matrices, {} and {}; pick one with --variable NAME", excerpt(*taken_),
                      excerpt(*name));
    }
    if (is_wanted_) taken_ = *name;
    if (is_wanted_) rows_in_brackets_ = 0;
    rest_.remove_prefix(1);
    depth_ = 1;
    nested_ = false;
    return;
  }
  const std::string_view statement = rest_.substr(0, rest_.find(';'));
  rest_.remove_prefix(statement.size());
  std::string_view value = statement;
  const std::string_view name = take_name(value);
  if (name.empty() && concerns(name) && statement.find_first_of("-0123456789[]") == 0 && !is_title(statement))
    text_.fail_here("{} is outside the brackets of the matrix", excerpt(statement));
  if (name.empty() || !concerns(name) || value.find('=') == std::string_view::npos ||
      value.find_first_of("=([^+-*") != 0)
    return;
  const bool whole_variable = value.starts_with('=');
  skip_any(value, "= \t");
  if (!whole_variable || taken_ == name || (!value.empty() && !starts_with_number(value))) {
    text_.fail_here(
        "{} computes something, and Tannery runs no code; save the matrix itself, or name one with "
        "--variable",
        excerpt(statement));
  }
}

bool BracketReader::read_inside() {
  std::size_t stop = 0;
  while (stop < rest_.size() && rest_[stop] != '[' && rest_[stop] != ']' && rest_[stop] != ';' &&
         (rest_[stop] != '.' || !rest_.substr(stop).starts_with("...")))
    ++stop;
  row_ += rest_.substr(0, stop);
  rest_.remove_prefix(stop);
  if (row_.size() > kMaxLineLength)
    text_.fail_here("a row is longer than {} characters", grouped(kMaxLineLength));
  if (rest_.empty()) return false;
  const char sign = rest_[0];
  rest_.remove_prefix(sign == '.' ? 3 : 1);
  if (sign == ']') return close_bracket();
  if (sign == '.') {
    continued_ = true;
    if (is_wanted_ && (nested_ || !trimmed(rest_).empty()))
      text_.fail_here("'...' stands for values that were not printed; save the matrix with numpy.save");
    return false;
  }
  const bool has_values = !trimmed(row_).empty();
  if (!has_values) row_.clear();
  if (sign == ';' && depth_ == 1) return has_values;
  if (is_wanted_ && (sign == ';' || has_values || depth_ == 2))
    text_.fail_here("its brackets hold more than the rows of one matrix");
  depth_ += sign == '[' ? 1 : 0;
  nested_ = true;
  return false;
}

bool BracketReader::close_bracket() {
  if (--depth_ > 0) return true;
  // Anything but the end of a call, such as ' or .T, would change the matrix.
  std::string_view after = rest_.substr(0, rest_.find_first_of(";["));
  skip_any(after, " \t,)\"");
  if (is_wanted_ && !after.empty() && !after.starts_with("dtype") && !after.starts_with("shape"))
    text_.fail_here("{} follows the matrix, and Tannery runs no code; save the matrix itself",
                    excerpt(after));
  rest_.remove_prefix(std::min(rest_.find_first_of(";["), rest_.size()));
  if (trimmed(row_).empty()) row_.clear();
  return !row_.empty();
}

}  // namespace tannery::detail
