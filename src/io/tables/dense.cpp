#include "io/tables/dense.hpp"

#include "base/text.hpp"
#include "code/limits.hpp"

namespace tannery::detail {

MatrixFile read_dense(RowReader& rows) {
  MatrixFile matrix;
  std::vector<std::uint8_t> bits;
  Margins margins;
  bool all_end_empty = true;
  while (const std::optional<TextRow> row = rows.next()) {
    try {
      parse_bit_line(row->values, bits);
    } catch (const Error& error) {
      const std::string_view message = error.what();  // without its advice, which is for words
      rows.fail_at(*row, message.substr(0, message.find("; if")));
    }
    if (bits.size() > kMaxVariables || matrix.rows.size() == kMaxVariables)
      rows.fail_at(*row, fmt::format("the matrix has a side past the limit of {}", grouped(kMaxVariables)));
    if (matrix.rows.size() == 0) {
      matrix.columns = static_cast<Index>(bits.size());
      margins = row->margins;
    }
    if (row->margins.shifted_from(margins))
      rows.fail_at(*row, "it starts in another column than the first row, so a cell is empty; write 0 in it");
    if (bits.size() != matrix.columns)
      rows.fail_at(*row,
                   fmt::format("it has {} values, but the first row has {}", bits.size(), matrix.columns));
    all_end_empty = all_end_empty && row->margins.has_empty_cell();
    for (Index column = 0; column < matrix.columns; ++column) {
      if (bits[column] != 0) matrix.rows.entries.push_back(column);
    }
    if (matrix.rows.entries.size() > kMaxEdges)
      rows.fail_at(*row, fmt::format("the matrix has more than {} ones", grouped(kMaxEdges)));
    matrix.rows.close();
  }
  if (all_end_empty) matrix.remarks.push_back(remark_on_empty_cells(matrix.columns));
  return matrix;
}

}  // namespace tannery::detail
