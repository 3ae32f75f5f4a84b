#include "io/arrays/coordinates.hpp"

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "code/graph.hpp"
#include "code/limits.hpp"

namespace tannery::detail {

Coordinates::Coordinates(std::int64_t rows, std::int64_t columns, Entries entries)
    : rows_(static_cast<Index>(rows)), columns_(static_cast<Index>(columns)), entries_(entries) {
  for (const std::int64_t size : {rows, columns}) {
    if (size < 1 || size > kMaxVariables)
      fail<MatrixFault>("a size of {} is outside 1 to {}", size, grouped(kMaxVariables));
  }
  if (entries == Entries::numbers && rows * columns > kMaxEdges)
    fail<MatrixFault>("a table of {} by {} is past the limit of {} numbers", rows, columns,
                      grouped(kMaxEdges));
}

void Coordinates::check(std::int64_t row, std::int64_t column) const {
  if (row < 1 || row > rows_) fail<MatrixFault>("the row {} is outside 1 to {}", row, rows_);
  if (column < 1 || column > columns_)
    fail<MatrixFault>("the column {} is outside 1 to {}", column, columns_);
}

void Coordinates::add(std::int64_t row, std::int64_t column, double value) {
  check(row, column);
  if (value == 0) return;
  const bool fits_table = value >= -1 && value < kNone && value == std::floor(value);
  if (entries_ == Entries::bits && value != 1) {
    fail<UnsuitableValue>(
        "the value {} is not 0 or 1, in row {} and column {}{}", value, row, column,
        fits_table ? "; codes must be binary, and a table needs --lift Z or --table KIND" : "");
  }
  if (!fits_table)
    fail<UnsuitableValue>("the value {} is no whole number from -1, in row {} and column {}", value, row,
                          column);
  if (places_.size() == kMaxEdges) fail<MatrixFault>("the matrix has more than {} ones", grouped(kMaxEdges));
  places_.emplace_back(row - 1, column - 1);
  if (entries_ == Entries::numbers) numbers_.push_back(value < 0 ? kNone : static_cast<Index>(value));
}

MatrixFile Coordinates::finish() {
  Graph::check_side(std::max(rows_, columns_), places_.size());
  std::ranges::sort(places_);
  if (const auto twice = std::ranges::adjacent_find(places_); twice != places_.end()) {
    fail<MatrixFault>("the entry in row {} and column {} is repeated", twice->first + 1, twice->second + 1);
  }
  MatrixFile matrix{columns_};
  for (const auto& [row, column] : places_) {
    while (matrix.rows.size() < row) matrix.rows.close();
    matrix.rows.entries.push_back(column);
  }
  while (matrix.rows.size() < rows_) matrix.rows.close();
  return matrix;
}

Lists Coordinates::numbers() const {
  Graph::check_side(std::max(rows_, columns_), places_.size());
  std::vector<Index> all(std::size_t{rows_} * columns_);
  for (std::size_t i = 0; i < places_.size(); ++i)
    all[std::size_t{places_[i].first} * columns_ + places_[i].second] = numbers_[i];
  return Lists::regular(std::move(all), columns_);
}

}  // namespace tannery::detail
