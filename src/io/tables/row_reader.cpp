#include "io/tables/row_reader.hpp"

#include <algorithm>
#include <utility>

#include "base/text.hpp"

namespace tannery::detail {
namespace {

/// Enough rows to tell a column that counts from one of bits.
constexpr std::size_t kTellingRows = 3;

/// A semicolon parts cells, as in "1;0;1", unless something else does: "1 0 1; 0 1 1", or nothing: "101;011".
/// "1,0;0,0" is left alone, since its commas may be decimal ones.
bool semicolons_end_rows(std::string_view line) {
  line = trimmed(line);
  if (line.find(';') == std::string_view::npos) return false;
  bool all_runs = true;
  while (!line.empty()) {
    const std::string_view piece = line.substr(0, line.find(';'));
    const std::string_view values = trimmed(piece);
    const auto separators = std::ranges::count_if(values, is_separator);
    if (separators > 1 || (separators == 1 && values.find(',') == std::string_view::npos)) return true;
    all_runs = all_runs && values.size() > 2 && values.find_first_not_of("01") == std::string_view::npos;
    line.remove_prefix(std::min(piece.size() + 1, line.size()));
  }
  return all_runs;
}

std::string_view first_token(std::string_view values) { return take_token(values); }

/// Whether the values count up from 0 or 1. The first may be a word instead, which names the labels under it.
bool counts_up(std::string_view values) {
  if (!parse_value(first_token(values))) take_token(values);
  std::optional<Index> next = parse_whole_number(first_token(values));
  if (!next || *next > 1) return false;
  for (std::string_view token; !(token = take_token(values)).empty(); ++*next) {
    if (parse_whole_number(token) != next) return false;
  }
  return true;
}

bool all_bits(std::string_view values) {
  for (std::string_view token; !(token = take_token(values)).empty();) {
    if (parse_value(token) != 0.0 && parse_value(token) != 1.0) return false;
  }
  return true;
}

}  // namespace

RowReader::RowReader(TextReader& text, const std::string& variable) : text_(text) {
  if (has_brackets(text.opening())) {
    brackets_.emplace(text, variable);
  } else {
    drop_labels_at_empty_corner();
  }
}

void RowReader::fail_at(const TextRow& row, std::string_view message) const {
  fail("{}: line {}: {}", text_.name(), row.line, message);
}

std::optional<TextRow> RowReader::read_plain_row() {
  if (trimmed(rest_of_line_).empty()) {
    rest_of_line_ = "";
    const std::optional<std::string_view> line = text_.next_cells();
    if (!line) return std::nullopt;
    if (has_grouped_digits(*line))
      text_.fail_here("its numbers may have their thousands set apart; save them without that");
    if (!semicolons_end_rows(*line))
      return TextRow{std::string(*line), static_cast<Index>(text_.line_number()), Margins::of(*line)};
    rest_of_line_ = *line;
  }
  const std::size_t start = rest_of_line_.find_first_not_of("; \t");
  const std::string_view piece = rest_of_line_.substr(start, rest_of_line_.find(';', start) - start);
  rest_of_line_.remove_prefix(start + piece.size());
  return TextRow{std::string(piece), static_cast<Index>(text_.line_number()), Margins::of(piece)};
}

std::optional<TextRow> RowReader::read_row() {
  std::optional<TextRow> row = brackets_ ? brackets_->next() : read_plain_row();
  if (!row) return row;
  if (const std::string_view fault = separator_fault(row->values); !fault.empty()) fail_at(*row, fault);
  if (labelled_) drop_label(*row);
  return row;
}

const TextRow* RowReader::peek(std::size_t ahead) {
  while (ahead_.size() <= ahead) {
    std::optional<TextRow> row = read_row();
    if (!row) return nullptr;
    ahead_.push_back(std::move(*row));
  }
  return &ahead_[ahead];
}

std::optional<TextRow> RowReader::next() {
  if (ahead_.empty()) return read_row();
  TextRow row = std::move(ahead_.front());
  ahead_.pop_front();
  return row;
}

/// Whether the rows have one value more than their header, and start with values that all differ.
bool RowReader::has_labels(std::size_t first_row, std::size_t width) {
  std::vector<std::string_view> labels;
  for (std::size_t i = first_row; i < first_row + kTellingRows && peek(i) != nullptr; ++i) {
    const std::string_view label = first_token(peek(i)->values);
    if (count_tokens(peek(i)->values) != width + 1 || peek(i)->margins.before != 0 ||
        std::ranges::count(labels, label) != 0)
      return false;
    labels.push_back(label);
  }
  return !labels.empty();
}

void RowReader::drop_labels_at_empty_corner() {
  const TextRow* const first = peek();
  if (first == nullptr) return;
  if (first->margins.before == 1 && counts_up(first->values) && has_labels(1, count_tokens(first->values))) {
    ahead_.pop_front();
    drop_first_column(std::nullopt);
  } else if (const std::string& names = text_.last_title();
             Margins::of(names).before == 1 && has_labels(0, count_tokens(names))) {
    drop_first_column(std::nullopt);
  }
}

void RowReader::drop_counting_labels(std::vector<std::string>& remarks) {
  if (labelled_ || peek(1) == nullptr) return;
  const auto bits_after_label = [&](std::size_t row) {
    std::string_view values = peek(row)->values;
    take_token(values);
    return count_tokens(values) >= 2 && all_bits(values);
  };
  const std::string_view header = peek()->values;
  const std::size_t width = count_tokens(header);
  if (width >= 3 && counts_up(header) && !all_bits(header) && bits_after_label(1)) {
    const bool corner_named = !parse_value(first_token(header));
    const bool labelled = has_labels(1, corner_named ? width - 1 : width);
    const Margins margins = peek(1)->margins;
    if (!labelled &&
        (corner_named || count_tokens(peek(1)->values) != width || margins.shifted_from(peek()->margins))) {
      if (margins.mark == ' ') return;
      fail_at(*peek(),
              "the rows do not all have a value under each column of this header; write 0 in an empty cell");
    }
    ahead_.pop_front();
    if (labelled) return drop_first_column(std::nullopt);
  }
  std::string labels;
  for (std::size_t row = 0; row < kTellingRows; ++row) {
    if (peek(row) == nullptr || !bits_after_label(row) || !parse_value(first_token(peek(row)->values)))
      return;
    labels += fmt::format("{} ", first_token(peek(row)->values));
  }
  if (!counts_up(labels)) return;
  remarks.emplace_back("its first column counts the rows, so it is not taken as a part of the matrix");
  drop_first_column(parse_whole_number(first_token(labels)));
}

void RowReader::drop_first_column(std::optional<Index> counting_from) {
  labelled_ = true;
  next_label_ = counting_from;
  for (TextRow& row : ahead_) drop_label(row);
}

void RowReader::drop_label(TextRow& row) {
  std::string_view values = row.values;
  const std::string_view label = take_token(values);
  if (next_label_ && parse_whole_number(label) != (*next_label_)++)
    fail_at(row, fmt::format("the first column counts the rows, but here it has {}", excerpt(label)));
  row.values.erase(0, row.values.size() - values.size());
}

}  // namespace tannery::detail
