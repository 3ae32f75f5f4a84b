// One word alone: its first syndromes, and the votes of the paper's decoders. A register holds the syndromes
// of several constraints. The loops avoid branches, since errors are random and the CPU could not predict
// them.
#pragma once

#include "kernels/bytes.hpp"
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

/// The kernels on a VotesView whose syndromes are of type Unit.
template <class Unit>
struct Voting {
  using Units [[gnu::vector_size(kPlaneBytes)]] = Unit;
  static constexpr Index kUnits = kPlaneBytes / sizeof(Unit);

  static Unit* array(const VotesView& word, std::size_t m) {
    return static_cast<Unit*>(word.syndromes) + m * word.constraints;
  }
  static Units* registers(const VotesView& word, std::size_t m) {
    return reinterpret_cast<Units*>(array(word, m));
  }

  /// How many of `count` registers' units `are_equal(i)` does not mark.
  template <class AreEqual>
  TANNERY_INLINE static Index count_unequal(Index count, AreEqual are_equal) {
    Units equal{};
    for (Index i = 0; i < count; ++i) equal -= reinterpret_cast<Units>(are_equal(i));
    // No sum of the units carries, so they can be added 64 bits at a time.
    std::uint64_t pieces[kPlaneWords];
    std::memcpy(pieces, &equal, sizeof pieces);
    std::uint64_t sum = 0;
    for (const std::uint64_t piece : pieces) sum += piece;
    for (Index half = 32; half >= 8 * sizeof(Unit); half /= 2) sum += sum >> half;
    return count * kUnits - static_cast<Unit>(sum);
  }

  static void load(const VotesView& word, const std::uint64_t* syndromes, Index count) {
    Unit* const to = array(word, 0);
    for (std::size_t u = 0; u < count; ++u) to[u] = static_cast<Unit>(syndromes[u]);
  }

  /// Algorithm 2, lines 1-6: lists the variables that receive flips, tallies those, and returns how many.
  static Index count_votes(const VotesView& view) {
    const VotesView word = view;
    const Unit* const syndromes = array(word, 0);
    std::size_t votes = 0;
    for (std::size_t first = 0; first < word.constraints; first += 64) {
      std::uint8_t marks[64];
      for (Index i = 0; i < 64; ++i) marks[i] = syndromes[first + i] == 0 ? 0xFF : 0;
      std::uint64_t satisfied = 0;
      for (Index i = 0; i < 64; i += kPlaneBytes) satisfied |= top_bits(Bytes::load(marks + i)) << i;
      for (std::uint64_t rest = ~satisfied; rest != 0; rest &= rest - 1) {
        const std::size_t u = first + __builtin_ctzll(rest);
        const ErrorsAt& errors = word.pairs[syndromes[u]];
        const Index* const row = word.rows + u * word.length;
        const Index a = row[errors.first];
        const Index b = row[errors.second];
        word.voted[votes] = a < b ? a : b;
        votes += Index{errors.syndrome == syndromes[u]};
      }
    }
    std::size_t different = 0;
    for (std::size_t i = 0; i < votes; ++i) {
      const Index v = word.voted[different] = word.voted[i];
      different += Index{word.tally[v]++ == 0};
    }
    return static_cast<Index>(different);
  }

  /// Then: works out what each EasyFlip would add to the syndromes, and returns the best.
  [[gnu::flatten]] static BestFlip try_flips(const VotesView& view, Index voted) {
    const VotesView word = view;
    with_edges(word.edges, [&](auto add) {
      for (std::size_t i = 0; i < voted; ++i) add(word.voted[i], array(word, word.tally[word.voted[i]]));
    });
    const Units* const now = registers(word, 0);
    std::uint64_t best = ~std::uint64_t{0};
    for (Index m = 1; m <= word.most_votes; ++m) {
      const Units* const change = registers(word, m);
      const std::uint64_t left =
          count_unequal(word.constraints / kUnits, [&](Index i) { return now[i] == change[i]; });
      const std::uint64_t rank = left << 32 | ~m;
      best = rank < best ? rank : best;
    }
    return {~static_cast<Index>(best), static_cast<Index>(best >> 32)};
  }

  /// Then: does that for this m, or for 0 nothing. Lists the variables that flip, and returns how many.
  static Index keep_flips(const VotesView& view, Index voted, Index m, Index* flips) {
    const VotesView word = view;
    Units* const now = registers(word, 0);
    const Units* const change = registers(word, m);
    for (Index i = 0; m != 0 && i < word.constraints / kUnits; ++i) now[i] ^= change[i];
    std::memset(array(word, 1), 0, std::size_t{word.most_votes} * word.constraints * sizeof(Unit));
    std::size_t count = 0;
    for (std::size_t i = 0; i < voted; ++i) {
      const Index v = flips[count] = word.voted[i];
      count += Index{word.tally[v] == m};
      word.tally[v] = 0;
    }
    return static_cast<Index>(count);
  }

  /// Flips any variables, and returns |U|.
  [[gnu::flatten]] static Index flip_listed(const VotesView& word, const Index* variables, Index count) {
    Unit* const syndromes = array(word, 0);
    with_edges(word.edges, [&](auto add) {
      for (std::size_t i = 0; i < count; ++i) add(variables[i], syndromes);
    });
    const Units* const now = registers(word, 0);
    return count_unequal(word.constraints / kUnits, [&](Index i) { return now[i] == Units{}; });
  }

  static constexpr LoneVotes kKernels = {load, count_votes, try_flips, keep_flips, flip_listed};
};

}  // namespace tannery::kernels::TANNERY_ISA
