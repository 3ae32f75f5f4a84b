#include "io/tables/text_table.hpp"

#include <algorithm>
#include <utility>

#include "io/tables/alist.hpp"
#include "io/tables/dense.hpp"
#include "io/tables/nr.hpp"

namespace tannery::detail {
namespace {

bool all_have_length(const Lists& lists, Index length) {
  for (Index i = 0; i < lists.size(); ++i) {
    if (lists[i].size() != length) return false;
  }
  return length != 0;
}

/// It swaps the halves for --transpose, since each half has an order of its own.
MatrixFile orient(Alist alist, Index row_length, const LoadOptions& options) {
  const bool first_fits = all_have_length(alist.first, row_length);
  const bool second_fits = all_have_length(alist.second, row_length);
  const bool guess = first_fits != second_fits ? first_fits : alist.first.size() < alist.second.size();
  if (guess != options.transpose) std::swap(alist.first, alist.second);
  MatrixFile matrix{alist.first.size(), std::move(alist.second)};
  if (guess && !options.transpose)
    matrix.remarks.push_back(
        fmt::format("read as rows first, so n = {}; --transpose reads it the other way", matrix.columns));
  if (alist.origin == 0 && !options.origin)
    matrix.remarks.emplace_back("read as an alist that counts from 0");
  return matrix;
}

MatrixFile read_as(const TableKind& kind, RowReader& rows, const LoadOptions& options) {
  kind.check_options(rows.text().name(), options);
  return kind.reader(NumberTable(rows, kind.rules), options);
}

MatrixFile read_bare_table(RowReader& rows, const LoadOptions& options) {
  const bool nr_header = find_nr_header(rows);
  const TableKind& kind = table_kind(!options.table.empty() ? options.table : (nr_header ? "nr" : "shifts"));
  return transposed_if_asked(read_as(kind, rows, options), rows.text().name(), options);
}

MatrixFile read_by_content(RowReader& rows, const LoadOptions& options, Index row_length) {
  std::vector<std::string> remarks;
  rows.drop_counting_labels(remarks);
  std::string_view top = rows.peek()->values;
  const std::size_t width = count_tokens(top);
  bool has_size = false;
  for (std::size_t i = 0; width <= 3 && i < width; ++i)
    has_size = parse_whole_number(take_token(top)) > 1U || has_size;
  if (has_size && width == 2) return orient(read_alist(rows, options.origin), row_length, options);

  const std::string& name = rows.text().name();
  if (options.origin) fail("{}: --origin is for an alist or a table of positions", name);
  MatrixFile matrix =
      has_size && width == 3 ? read_as(table_kind("shifts"), rows, options) : read_dense(rows);
  matrix.remarks.insert(matrix.remarks.begin(), remarks.begin(), remarks.end());
  return transposed_if_asked(std::move(matrix), name, options);
}

}  // namespace

MatrixFile read_text_table(TextReader& reader, const LoadOptions& options, Index row_length) {
  const std::string opening(reader.whole_opening_lines());
  RowReader rows(reader, options.variable);
  if (!rows.in_brackets()) refuse_variable(reader.name(), options);
  if (rows.peek() == nullptr) fail("{}: the file holds no matrix", reader.name());
  if (names_a_table(options)) return read_bare_table(rows, options);
  try {
    return read_by_content(rows, options, row_length);
  } catch (const Error& error) {
    fail("{}{}", error.what(), kinds_that_fit(opening, options.variable));
  }
}

}  // namespace tannery::detail
