// Linear maps on planes: sparse sums, and products with a dense matrix.
#pragma once

#include "kernels/plane.hpp"

namespace tannery::kernels::TANNERY_ISA {

/// The sum of `plane_of(entry)` over some entries. It serves for the signs of Bytes too.
template <class Entry, class Count, class PlaneOf>
TANNERY_INLINE auto sum_of(const Entry* entry, Count count, PlaneOf plane_of) {
  const Entry* const end = entry + count;
  auto a = decltype(plane_of(*entry))::zero();
  auto b = a;
  for (; end - entry >= 4; entry += 4) {
    a = xor3(a, plane_of(entry[0]), plane_of(entry[1]));
    b = xor3(b, plane_of(entry[2]), plane_of(entry[3]));
  }
  for (; entry != end; ++entry) a ^= plane_of(*entry);
  return a ^ b;
}

/// The same over list i.
template <class Lists, class PlaneOf>
requires std::is_class_v<Lists> TANNERY_INLINE Plane sum_of(const Lists& lists, Index i, PlaneOf plane_of) {
  return sum_of(lists.entries + lists.starts[i], lists.starts[i + 1] - lists.starts[i], plane_of);
}

/// What parity check u should sum to.
TANNERY_INLINE Plane wanted_of(const std::uint64_t* wanted, Index u) {
  return wanted == nullptr ? Plane::zero() : planes_at(wanted)[place(u)];
}

/// The lanes in which parity check u fails.
TANNERY_INLINE Plane check_fails(const CodeView& code, const BatchView& batch, Index u) {
  return wanted_of(batch.wanted, u) ^
         sum_of(code.constraints, u, [word = planes_at(batch.word)](Offset p) { return at(word, p); });
}

/// Sets plane targets[i] to the sum of list i, in order, so a list may use earlier targets if `to` is `from`.
inline void sum_lists(const ListsView& lists, const std::uint64_t* from, const Index* targets,
                      std::uint64_t* to) {
  for (Index i = 0; i < lists.count; ++i) {
    planes_at(to)[targets[i]] = sum_of(lists, i, [&](Index p) { return planes_at(from)[p]; });
  }
}

/// Adds row i of matrix x `from` to plane targets[i]. `from` has room for whole runs of columns.
inline void add_product(const DenseView& matrix, const std::uint64_t* from, const Index* targets,
                        std::uint64_t* to) {
  static_assert(kDenseTables == 4);
  Plane sums[kDenseTables][1 << kDenseDigit];
  const Plane* column = planes_at(from);
  const std::uint8_t* digit = matrix.digits;
  for (Index first = 0; first < matrix.columns; first += kDenseRun) {
    for (auto& table : sums) {
      table[0] = Plane::zero();
      for (Index bit = 1; bit < 1 << kDenseDigit; bit *= 2, ++column) {
        for (Index i = 0; i < bit; ++i) table[bit + i] = table[i] ^ *column;
      }
    }
    for (Index row = 0; row < matrix.rows; ++row, digit += kDenseTables) {
      Plane& target = planes_at(to)[targets[row]];
      target = xor3(xor3(target, sums[0][digit[0]], sums[1][digit[1]]), sums[2][digit[2]], sums[3][digit[3]]);
    }
  }
}

}  // namespace tannery::kernels::TANNERY_ISA
