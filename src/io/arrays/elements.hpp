// Runs of binary numbers, as NumPy and MATLAB store them.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "io/arrays/coordinates.hpp"
#include "io/byte_stream.hpp"

namespace tannery::detail {

struct ElementType {
  enum class Kind { natural, integer, real };
  Kind kind = Kind::natural;
  /// 1, 2, 4 or 8, and at least 2 for a real.
  unsigned bytes = 1;
  bool big_endian = false;
};

/// Reads `count` elements, and gives the place and the value of each that is not 0.
void for_each_nonzero(ByteStream& stream, ElementType type, std::uint64_t count,
                      const std::function<void(std::uint64_t, double)>& use);

enum class Order { by_rows, by_columns };

/// Reads every element of a matrix.
void read_dense_elements(ByteStream& stream, ElementType type, Order order, Coordinates& matrix);

/// One of the arrays that make up a sparse matrix. It is kept in four bytes an element.
class SparseArray {
 public:
  SparseArray() = default;
  /// Throws if `count` is past what a matrix within the limits has.
  SparseArray(ByteStream& stream, ElementType type, std::uint64_t count);

  [[nodiscard]] std::int64_t size() const { return std::ssize(elements_); }
  /// Any element that is no whole number of 32 bits reads as the first such.
  [[nodiscard]] double value(std::int64_t i) const;
  /// Throws MatrixFault for such an element.
  [[nodiscard]] std::int64_t index(std::int64_t i) const;

 private:
  std::vector<std::int32_t> elements_;
  double first_odd_ = 0;
};

/// Walks compressed rows or columns: gives each line, and each place from its start up to the next line's.
/// Throws MatrixFault unless there is a start for each of `lines` and an end, ascending from 0 to at most
/// `stored`.
void for_each_compressed(const SparseArray& starts, std::int64_t lines, std::int64_t stored,
                         const std::function<void(std::int64_t line, std::int64_t place)>& use);

}  // namespace tannery::detail
