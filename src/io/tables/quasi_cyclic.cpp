#include "io/tables/quasi_cyclic.hpp"

#include <algorithm>

#include "io/tables/circulants.hpp"

namespace tannery::detail {
namespace {

class ShiftTable {
 public:
  ShiftTable(const NumberTable& table, Index lift)
      : table_(table),
        lines_(table.lines),
        columns_(static_cast<Index>(lines_[0].size())),
        z_(lift),
        last_(lines_.size()) {
    if (has_header()) read_header();
  }

  [[nodiscard]] MatrixFile read() const {
    bool all_end_empty = first_ == 0;
    for (Index line = first_; line < lines_.size(); ++line) {
      all_end_empty = all_end_empty && table_.margins(line).has_empty_cell();
      if (lines_[line].size() != columns_)
        table_.fail_at(line, "it has {} values, but the table has {} columns", lines_[line].size(), columns_);
      table_.check_aligned(line, first_);
    }
    if (first_ == 0 && columns_ == 1 && !table_.joined.empty())
      table_.fail_at(0, "& joins the shifts of one block; part the blocks with blanks");
    MatrixFile matrix = expand_circulants(circulants(), {last_ - first_, columns_, z_}, table_);
    matrix.punctured = punctured();
    if (all_end_empty) matrix.remarks.push_back(remark_on_empty_cells(columns_));
    return matrix;
  }

 private:
  [[nodiscard]] bool has_header() const {
    const std::span<const Index> top = lines_[0];
    if (z_ == 0) return true;
    if (top.size() != 3 || lines_.size() == 1) return false;
    return lines_[1].size() != 3 || (top[0] == 3 && top[2] == z_);
  }

  void read_header() {
    const std::span<const Index> header = lines_[0];
    if (header.size() != 3)
      fail("{}: a table of shifts without the header `columns rows Z` needs --lift Z", table_.name);
    if (std::ranges::any_of(header, [](Index size) { return size == 0 || size == kNone; }))
      table_.fail_at(0, "the sizes `columns rows Z` must be positive");
    if (lines_.size() > 2 && lines_[1].size() == 2 && lines_[2].size() != 2) {
      table_.fail_at(0,
                     "this is an alist over GF({}), and Tannery decodes binary codes only; give the code's "
                     "binary image instead",
                     header[2]);
    }
    if (z_ != 0 && z_ != header[2])
      table_.fail_at(0, "the header has Z = {}, but --lift is {}", header[2], z_);
    columns_ = header[0];
    z_ = header[2];
    const Index rows = header[1];
    if (lines_.size() - 1 < rows)
      fail("{}: the table is cut short: it has {} of its {} rows; get a whole copy", table_.name,
           lines_.size() - 1, rows);
    first_ = 1;
    last_ = rows + 1;
    if (lines_.size() > last_ + 1)
      table_.fail_at(last_ + 1, "it comes after the {} rows and the line of punctured columns", rows);
  }

  [[nodiscard]] std::vector<Circulant> circulants() const {
    const Index start = lines_.starts[first_];
    std::vector<Circulant> all;
    const auto add = [&](Index place, Index shift) {
      const Index row = (place - start) / columns_;
      all.push_back({row, (place - start) % columns_, shift, first_ + row});
    };
    for (Index place = start; place < lines_.starts[last_]; ++place) {
      if (lines_.entries[place] != kNone) add(place, lines_.entries[place]);
    }
    for (const auto& [place, shift] : table_.joined) {
      if (place < start || place >= lines_.starts[last_])
        table_.fail_at(place < start ? 0 : last_, "only shifts can be joined by &");
      add(place, shift);
    }
    return all;
  }

  [[nodiscard]] std::vector<Index> punctured() const {
    std::vector<Index> positions;
    for (Index column = 0; last_ < lines_.size() && column < columns_; ++column) {
      const Index sent = lines_[last_][column];
      if (sent > 1) {
        table_.fail_at(last_, "the line after the rows marks punctured columns with 0 and 1, but it has {}",
                       static_cast<std::int32_t>(sent));
      }
      for (Index k = 0; sent == 0 && k < z_; ++k) positions.push_back(column * z_ + k);
    }
    return positions;
  }

  const NumberTable& table_;
  const Lists& lines_;
  Index columns_;
  Index z_;
  Index first_ = 0;  // the lines that hold shifts
  Index last_;
};

}  // namespace

MatrixFile read_quasi_cyclic(const NumberTable& table, const LoadOptions& options) {
  return ShiftTable(table, options.lift).read();
}

}  // namespace tannery::detail
