// The votes of the paper's decoders on one word alone. A register holds the syndromes of several constraints.
// The loops avoid branches, since errors are random and the CPU could not predict them.
#pragma once

#include "kernels/bytes.hpp"
#include "kernels/lone.hpp"

namespace tannery::kernels::TANNERY_ISA {

/// The places of each byte's ones.
template <class Place>
struct PlacesOfOnes {
  alignas(64) Place of[256][8] = {};

  consteval PlacesOfOnes() {
    for (Index byte = 0; byte < 256; ++byte) {
      for (Index bit = 0, count = 0; bit < 8; ++bit) {
        if ((byte >> bit & 1) != 0) of[byte][count++] = static_cast<Place>(bit);
      }
    }
  }
};

template <class Place>
inline constexpr PlacesOfOnes<Place> kPlacesOfOnes{};

/// The kernels on a VotesView whose syndromes are of type Unit.
template <class Unit>
struct Voting {
  using Place = std::conditional_t<sizeof(Unit) == 2, std::uint16_t, Index>;

  static void load(const VotesView& word, const std::uint64_t* syndromes, Index count) {
    auto* const to = static_cast<Unit*>(word.syndromes);
    for (std::size_t u = 0; u < count; ++u) to[u] = static_cast<Unit>(syndromes[u]);
  }

  /// A bit for each of 64 constraints.
  TANNERY_INLINE static std::uint64_t unsatisfied_among(const Unit* syndromes) {
    std::uint64_t satisfied = 0;
    for (Index i = 0; i < 64; i += kPlaneBytes) satisfied |= zeros_among(syndromes + i) << i;
    return ~satisfied;
  }

  TANNERY_INLINE static Index count_unsatisfied(const Unit* syndromes, std::size_t constraints) {
    Index count = 0;
    for (std::size_t first = 0; first < constraints; first += 64)
      count += __builtin_popcountll(unsatisfied_among(syndromes + first));
    return count;
  }

  /// Returns the end of the list.
  TANNERY_INLINE static Place* list_unsatisfied(const Unit* syndromes, std::size_t constraints, Place* list) {
    using Eight [[gnu::vector_size(8 * sizeof(Place))]] = Place;
    Eight base{};
    for (std::size_t first = 0; first < constraints; first += 64) {
      const std::uint64_t marks = unsatisfied_among(syndromes + first);
      TANNERY_UNROLL
      for (Index i = 0; i < 64; i += 8, base += 8) {
        const Index byte = marks >> i & 0xFF;
        Eight places;
        std::memcpy(&places, kPlacesOfOnes<Place>.of[byte], sizeof places);
        places += base;
        std::memcpy(list, &places, sizeof places);
        list += __builtin_popcount(byte);
      }
    }
    return list;
  }

  /// Algorithm 2, lines 1-6: lists the variable of each vote, and returns how many there are. `received` gets
  /// a variable's number of votes beside the first of them, and 0 beside the others.
  static Index cast_votes(const VotesView& view) {
    const VotesView word = view;
    const auto* const syndromes = static_cast<const Unit*>(word.syndromes);
    auto* const listed = static_cast<Place*>(word.listed);
    std::size_t votes = 0;
    for (const Place *u = listed, *end = list_unsatisfied(syndromes, word.constraints, listed); u != end;
         ++u) {
      const std::uint64_t syndrome = syndromes[*u];
      const ErrorsAt& errors = word.pairs[syndrome];
      const Index* const row = word.rows + std::size_t{*u} * word.length;
      const Index a = row[errors.first];
      const Index b = row[errors.second];
      const bool is_found = errors.syndrome == syndrome;
      word.voted[votes] = a < b ? a : b;
      votes += is_found ? 1 : 0;
    }
    for (std::size_t i = 0; i < votes; ++i) ++word.tally[word.voted[i]];
    for (std::size_t i = 0; i < votes; ++i) {
      std::uint8_t& tally = word.tally[word.voted[i]];
      const std::uint8_t received = tally;
      tally = 0;
      word.received[i] = received;
    }
    std::memset(word.received + votes, 0, 64);
    return static_cast<Index>(votes);
  }

  /// A bit for each of 64 votes whose variable is in S_m.
  TANNERY_INLINE static std::uint64_t members_among(const std::uint8_t* received, Index m) {
    std::uint64_t members = 0;
    for (Index i = 0; i < 64; i += kPlaneBytes)
      members |= top_bits(equal(Bytes::load(received + i), Bytes::repeat(m))) << i;
    return members;
  }

  /// Lists S_m, writes the syndromes after EasyFlip(m), and returns their |U|.
  TANNERY_INLINE static Index try_flip(const VotesView& word, std::size_t votes, Index m, Index* set,
                                       void* into) {
    auto* const syndromes = static_cast<Unit*>(into);
    for (std::size_t first = 0; first < word.constraints; first += 64)
      std::memcpy(syndromes + first, static_cast<const Unit*>(word.syndromes) + first, 64 * sizeof(Unit));
    with_edges(word.edges, [&, voted = word.voted](auto add) {
      for (std::size_t first = 0; first < votes; first += 64) {
        for (std::uint64_t rest = members_among(word.received + first, m); rest != 0; rest &= rest - 1)
          add(*set++ = voted[first + __builtin_ctzll(rest)], syndromes);
      }
    });
    return count_unsatisfied(syndromes, word.constraints);
  }

  /// Finds the EasyFlip that leaves the fewest constraints unsatisfied, ties going to the larger m, unless
  /// none leaves fewer than now. Its syndromes are then in `word.best`, and its variables in `flips`, which
  /// has room for twice as many as there are constraints.
  ///
  /// Few need trying. A constraint that did not vote into S_m needs two of its flips to become satisfied,
  /// since it would have voted for a single one. So S_m satisfies at most (c + m) |S_m| / 2 constraints.
  [[gnu::flatten]] static BestFlip best_flip(VotesView& word, Index unsatisfied, Index* flips) {
    const Index c = word.most_votes;
    const std::size_t votes = cast_votes(word);
    Index sizes[kMostTallied + 1];
    std::uint64_t most_voted = 0;
    for (Index m = 1; m <= c; ++m) {
      Index size = __builtin_popcountll(members_among(word.received, m));
      for (std::size_t first = 64; first < votes; first += 64)
        size += __builtin_popcountll(members_among(word.received + first, m));
      sizes[m] = size;
      const std::uint64_t rank = std::uint64_t{size} * m << 8 | m;
      most_voted = rank > most_voted ? rank : most_voted;
    }

    const Index first = most_voted & 0xFF;
    BestFlip best{first, sizes[first], try_flip(word, votes, first, flips, word.best)};
    for (Index m = c; m >= 1; --m) {
      const std::uint64_t needed = std::uint64_t{best.unsatisfied} + Index{m > best.m};  // to fall below
      const std::uint64_t most_satisfied = m == first ? 0 : (c + m) * std::uint64_t{sizes[m]} / 2;
      if (unsatisfied >= needed + most_satisfied || most_satisfied == 0) continue;
      const Index left = try_flip(word, votes, m, flips + word.constraints, word.trial);
      if (left >= needed) continue;
      best = {m, sizes[m], left};
      std::memcpy(flips, flips + word.constraints, best.size * sizeof(Index));
      void* const better = word.trial;
      word.trial = word.best;
      word.best = better;
    }
    return best;
  }

  /// Flips any variables, and returns |U|.
  [[gnu::flatten]] static Index flip_listed(const VotesView& word, const Index* variables, Index count) {
    auto* const syndromes = static_cast<Unit*>(word.syndromes);
    with_edges(word.edges, [&](auto add) {
      for (std::size_t i = 0; i < count; ++i) add(variables[i], syndromes);
    });
    return count_unsatisfied(syndromes, word.constraints);
  }

  static constexpr LoneVotes kKernels = {load, cast_votes, best_flip, flip_listed};
};

}  // namespace tannery::kernels::TANNERY_ISA
