#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "io/matrix.hpp"

namespace tannery::detail {

/// A fault that Coordinates found. It does not name the file.
class MatrixFault : public Error {
 public:
  using Error::Error;
};

/// The matrix may be sound, but it holds other values than were asked for.
class UnsuitableValue : public MatrixFault {
 public:
  using MatrixFault::MatrixFault;
};

/// A parity-check matrix holds bits. A table holds whole numbers from -1.
enum class Entries { bits, numbers };

/// Collects the entries of a matrix that are not 0, in any order. It throws MatrixFault.
class Coordinates {
 public:
  /// Throws if a size is outside the limits.
  Coordinates(std::int64_t rows, std::int64_t columns, Entries entries = Entries::bits);

  [[nodiscard]] Index rows() const { return rows_; }
  [[nodiscard]] Index columns() const { return columns_; }

  /// Counted from 1. Throws if they are out of range.
  void check(std::int64_t row, std::int64_t column) const;
  void add(std::int64_t row, std::int64_t column, double value = 1);

  /// For Entries::bits, with each row ascending. Throws if a one was given twice.
  MatrixFile finish();
  /// For Entries::numbers: every entry of each row, with kNone for -1.
  [[nodiscard]] Lists numbers() const;

 private:
  Index rows_;
  Index columns_;
  Entries entries_;
  std::vector<std::pair<Index, Index>> places_;
  std::vector<Index> numbers_;
};

}  // namespace tannery::detail
