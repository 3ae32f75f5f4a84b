#include "io/tables/circulants.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "code/graph.hpp"

namespace tannery::detail {
namespace {

void check_lifted_size(BlockShape shape, std::uint64_t circulants) {
  const std::uint64_t side = std::max(shape.rows, shape.columns) * shape.z;
  const std::uint64_t ones = circulants * shape.z;
  if (side > kMaxVariables)
    fail("with Z = {} the matrix has a side of {}, past the limit of {}", shape.z, grouped(side),
         grouped(kMaxVariables));
  Graph::check_side(side, ones);
  if (ones > kMaxEdges)
    fail("with Z = {} the matrix has {} ones, past the limit of {}", shape.z, grouped(ones),
         grouped(kMaxEdges));
}

}  // namespace

MatrixFile expand_circulants(std::vector<Circulant> circulants, BlockShape shape, const NumberTable& table) {
  at_place(table.name, [&] { check_lifted_size(shape, circulants.size()); });
  const Index z = shape.z;
  for (Circulant& circulant : circulants) circulant.shift %= z;
  std::ranges::sort(circulants);
  const auto twice = std::ranges::adjacent_find(circulants, [](const Circulant& a, const Circulant& b) {
    return a.row == b.row && a.column == b.column && a.shift == b.shift;
  });
  if (twice != circulants.end())
    table.fail_at(twice->line, "a block has the shift {} twice, modulo Z = {}", twice->shift, z);

  MatrixFile matrix{static_cast<Index>(shape.columns * z)};
  auto end = circulants.begin();
  for (Index row = 0; row < shape.rows; ++row) {
    const auto start = end;
    while (end != circulants.end() && end->row == row) ++end;
    const std::span<const Circulant> in_row(start, end);
    for (Index k = 0; k < z; ++k) {
      for (const Circulant& circulant : in_row)
        matrix.rows.entries.push_back(circulant.column * z + (k + circulant.shift) % z);
      matrix.rows.close();
      std::ranges::sort(matrix.rows[row * z + k]);
    }
  }
  return matrix;
}

}  // namespace tannery::detail
