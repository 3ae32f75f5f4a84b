// NumPy's .npy: a Python dictionary that describes one array, and then its elements.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/arrays/elements.hpp"
#include "io/arrays/matrix_choice.hpp"

namespace tannery::detail {

inline constexpr std::string_view kNpyMark = "\x93NUMPY";

struct NpyHeader {
  /// NumPy's name of the type, such as "<f8".
  std::string descr;
  /// Empty unless the elements are real numbers.
  std::optional<ElementType> type;
  Order order = Order::by_rows;
  std::vector<std::int64_t> shape;

  /// It stops growing at 2^60.
  [[nodiscard]] std::uint64_t count() const;
};

NpyHeader read_npy_header(ByteStream& stream);

/// Offers the array that follows its header.
void offer_npy(ByteStream& stream, const NpyHeader& header, const std::string& name, MatrixChoice& choice);

void read_npy(ByteStream& stream, MatrixChoice& choice);

}  // namespace tannery::detail
