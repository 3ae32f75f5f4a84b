#include "io/tables/positions.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "code/graph.hpp"
#include "io/arrays/coordinates.hpp"

namespace tannery::detail {
namespace {

/// Where positions start, and how far they reach.
class Counting {
 public:
  Counting(const NumberTable& table, const LoadOptions& options, bool has_zero)
      : table_(table), options_(options), origin_(options.origin.value_or(has_zero ? 0 : 1)) {}

  [[nodiscard]] bool is_padding(Index number) const { return number < origin_; }

  /// From 0. It raises `side` to hold it.
  Index position(Index line, Index number, Index& side) const {
    if (number - origin_ >= kMaxVariables)
      table_.fail_at(line, "the position {} is past the limit of {}", number, grouped(kMaxVariables));
    side = std::max(side, number - origin_ + 1);
    return number - origin_;
  }

  /// The columns that there are, given that the table reaches so many.
  [[nodiscard]] Index columns(Index reached) const {
    if (options_.length != 0 && options_.length < reached)
      fail("{}: counted from {} it has {} columns, but --length is {}", table_.name, origin_, reached,
           options_.length);
    return std::max(reached, options_.length);
  }

  [[nodiscard]] MatrixFile with_remark(MatrixFile matrix) const {
    if (options_.origin) return matrix;
    matrix.remarks.push_back(
        fmt::format("its positions count from {}, since {} 0 occurs, so the matrix is {} by {}; {}", origin_,
                    origin_ == 0 ? "a" : "no", matrix.rows.size(), matrix.columns,
                    origin_ == 0 ? "with --origin 1 a 0 is padding" : "--origin 0 says otherwise"));
    return matrix;
  }

 private:
  const NumberTable& table_;
  const LoadOptions& options_;
  Index origin_;
};

MatrixFile read_lists(const NumberTable& table, const LoadOptions& options, bool by_rows) {
  const Counting counting(table, options, std::ranges::count(table.lines.entries, 0) != 0);
  Lists lists;
  Index side = 0;
  for (Index line = 0; line < table.lines.size(); ++line) {
    table.check_aligned(line);
    for (const Index number : table.unpadded(line)) {
      if (!counting.is_padding(number)) lists.entries.push_back(counting.position(line, number, side));
    }
    lists.close();
    if (const std::optional<Index> twice = repeated_number(lists[line])) {
      const Index number = *twice + (counting.is_padding(0) ? 1 : 0);
      table.fail_at(line, "the position {} is repeated{}", number,
                    number == 0 ? "; if 0 is padding, give --origin 1" : "");
    }
  }
  if (side == 0) fail("{}: the file holds no matrix, only padding", table.name);
  const Index columns = counting.columns(by_rows ? side : lists.size());
  if (!by_rows && columns != lists.size())
    fail("{}: it has {} columns, but --length is {}", table.name, lists.size(), columns);
  at_place(table.name, [&] {
    Graph::check_size(columns, lists.entries.size());
    Graph::check_side(std::max(side, columns), lists.entries.size());
  });
  return counting.with_remark({columns, by_rows ? std::move(lists) : lists.inverted(side)});
}

}  // namespace

MatrixFile read_row_lists(const NumberTable& table, const LoadOptions& options) {
  return read_lists(table, options, true);
}
MatrixFile read_column_lists(const NumberTable& table, const LoadOptions& options) {
  return read_lists(table, options, false);
}

// A value of 0 adds no one but counts for the size, as on the last line that MATLAB's spconvert takes.
MatrixFile read_pairs(const NumberTable& table, const LoadOptions& options) {
  const Lists& lines = table.lines;
  const std::size_t width = lines[0].size();
  bool has_zero = false;
  for (Index line = 0; line < lines.size(); ++line) {
    const std::span<const Index> pair = lines[line];
    if (pair.size() < 2 || pair.size() > 3)
      table.fail_at(line, "it has {} values where a row, a column and perhaps a 1 belong", pair.size());
    if (pair.size() != width)
      table.fail_at(line, "it has {} values, but the first has {}", pair.size(), width);
    if (std::ranges::count(pair, kNone) != 0) table.fail_at(line, "'-1' is not a position or a binary value");
    if (width == 3 && pair[2] > 1) table.fail_at(line, "the value {} is not 0 or 1", pair[2]);
    has_zero = has_zero || pair[0] == 0 || pair[1] == 0;
  }
  const Counting counting(table, options, has_zero);
  Index rows = 0;
  Index columns = 0;
  const auto for_each_pair = [&](auto use) {
    for (Index line = 0; line < lines.size(); ++line) {
      const std::span<const Index> pair = lines[line];
      if (counting.is_padding(pair[0]) || counting.is_padding(pair[1])) continue;
      use(counting.position(line, pair[0], rows), counting.position(line, pair[1], columns),
          width == 3 ? pair[2] : 1);
    }
  };
  for_each_pair([](Index, Index, Index) {});  // for the size
  if (rows == 0) fail("{}: the file holds no matrix, only padding", table.name);
  const Index length = counting.columns(columns);
  MatrixFile matrix = at_place(table.name, [&] {
    Coordinates ones(rows, length);
    for_each_pair([&](Index row, Index column, Index value) { ones.add(row + 1, column + 1, value); });
    return ones.finish();
  });
  const std::string title = lower_case(trimmed(table.title));
  if (title.starts_with("col") && title.find("row") != std::string::npos && !options.transpose)
    matrix.remarks.emplace_back(
        "its header names the column first, but each pair is read as a row and a column; --transpose swaps "
        "them");
  return counting.with_remark(std::move(matrix));
}

}  // namespace tannery::detail
