#pragma once

#include <compare>
#include <vector>

#include "io/matrix.hpp"
#include "io/tables/number_table.hpp"

namespace tannery::detail {

/// In a block of Z by Z, it puts row k's one in column (k + shift) mod Z.
struct Circulant {
  Index row;
  Index column;
  Index shift;
  /// Of the table, for errors.
  Index line;

  // NOLINTNEXTLINE(modernize-use-nullptr): it takes the 0 of the compiler's own comparison for a pointer
  friend auto operator<=>(const Circulant&, const Circulant&) = default;
};

struct BlockShape {
  std::uint64_t rows;
  std::uint64_t columns;
  Index z;
};

/// The sum of the circulants, with each row ascending. It checks the limits before it expands any.
MatrixFile expand_circulants(std::vector<Circulant> circulants, BlockShape shape, const NumberTable& table);

}  // namespace tannery::detail
