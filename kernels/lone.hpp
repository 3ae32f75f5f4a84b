// The syndromes of one word alone.
#pragma once

#include "kernels/counter.hpp"

namespace tannery::kernels::TANNERY_ISA {

inline Index count_nonzero(const std::uint64_t* numbers, Index count) {
  std::uint64_t nonzero = 0;
  for (std::size_t i = 0; i < count; ++i) nonzero += (numbers[i] | -numbers[i]) >> 63;
  return static_cast<Index>(nonzero);
}

/// Calls `use(add)`, where `add(v, syndromes)` adds variable v's columns to syndromes of up to 64 bits.
template <class Use>
TANNERY_INLINE void with_edges(const EdgesView table, Use use) {
  const auto add = [=](const Edge& at, auto* syndromes) {
    std::uint64_t edge = 0;  // one load for both halves
    std::memcpy(&edge, &at, sizeof edge);
    syndromes[static_cast<Index>(edge)] ^= table.columns[edge >> 32];
  };
  if (table.degree == 0) {
    return use([=](std::size_t v, auto* syndromes) {
      for (Index e = table.starts[v], end = table.starts[v + 1]; e != end; ++e)
        add(table.edges[e], syndromes);
    });
  }
  with_constant<2, 4>(table.degree, [&](auto degree) {
    use([=](std::size_t v, auto* syndromes) {
      for (Index i = 0; i < degree; ++i) add(table.edges[v * degree + i], syndromes);
    });
  });
}

/// Adds the columns of a packed word's ones. The word is padded with zeros to whole 64-bit pieces.
[[gnu::flatten]] inline void add_columns_of_ones(const EdgesView& table, const std::uint64_t* word,
                                                 Index bits, std::uint64_t* syndromes) {
  with_edges(table, [&](auto add) {
    for (Index first = 0; first < bits; first += 64) {
      // A byte's top bit comes first.
      for (std::uint64_t rest = *word++; rest != 0; rest &= rest - 1)
        add(first + (__builtin_ctzll(rest) ^ 7), syndromes);
    }
  });
}

}  // namespace tannery::kernels::TANNERY_ISA
