// What the library sees of the kernels that pass messages, check by check. The rules of api.hpp hold here
// too.
//
// They look for the errors and not for the codeword: a belief is positive where the received bit is thought
// right, and a check that the received word fails turns the sign of its messages. So a tie goes to the
// received bit, and all codewords fare alike.
#pragma once

#include "kernels/api.hpp"

namespace tannery::kernels {

/// Each word has a number in every register, which is called its seat. Each array has a register for each of
/// its items, and is aligned to 64 bytes. Bits are packed down a seat, eight in the top byte of each number.
struct SeatsView {
  Index length;                   ///< the variables, punctured ones included
  std::uint8_t* beliefs;          ///< by plane
  std::uint8_t* messages;         ///< by edge, from constraint to variable
  const std::uint8_t* syndromes;  ///< the received word's, packed
  const std::uint8_t* kept;       ///< one register: 0 where a new word starts, and all ones elsewhere
  std::uint8_t* errors;           ///< gets the signs of the beliefs, packed
  std::uint8_t* scratch;          ///< two registers for each variable of the largest check
};

/// A block of a quasi-cyclic code, by offsets into the beliefs.
struct Block {
  Index column;   ///< where its beliefs are written
  Index in_turn;  ///< where its first variable lies when its block row's turn comes
  Index at_rest;  ///< and between rounds
};

/// A further shift in a block. It is written to a spare column, and what it changed is then added to the
/// first.
struct ExtraShift {
  Index row;
  Block first;
  Index spare;    ///< where the first block's first variable lies in that column
  Index earlier;  ///< room for the beliefs as they were before the block row
};

/// An entry that a block of the first block row lacks, by the offsets of its number.
struct Gap {
  Index block;
  Index at;
};

/// One word of such a code, with a check of a block row in each number of a register. All sizes and offsets
/// are in bytes, and the arrays are aligned to 64.
struct BlocksView {
  Index size;         ///< of Z numbers
  Index padded_size;  ///< a multiple of 64
  Index rows;
  const Index* starts;  ///< of each block row's blocks
  const Block* blocks;
  const ExtraShift* extras;  ///< by row, and then one with the row `rows`
  const Gap* gap;            ///< may be null
  std::uint8_t* syndromes;   ///< `padded_size` for each block row, in the signs
  std::uint8_t* beliefs;     ///< for each block column twice over, and 64 more
  std::uint8_t* messages;    ///< `padded_size` for each block; zero at the start
  std::uint8_t* scratch;  ///< three times `padded_size`, and two registers for each block of the largest row
};

/// Min-sum works in bytes. A hard bit starts with the belief kReceivedBelief. Where the least belief among a
/// check's other variables is m, it sends m - (m >> shift) - offset, within 0 to `largest`.
struct MinSumOffset {
  Index shift;
  Index offset;
  Index largest;
  /// A message is cut down to what fits into the belief, so that no more is later taken out than went in.
  bool trims = false;
};
inline constexpr Index kReceivedBelief = 16;

/// The first beliefs of soft words wait in squares of so many variables and seats, to be transposed.
[[gnu::always_inline]] constexpr Index square_side(Index seats) { return seats < 16 ? seats : 16; }

/// Each function is described in min_sum_unit.cpp.
struct MinSumKernels {
  void (*seat_hard_words)(const SeatsView&, const std::uint8_t* unknown);
  void (*seat_soft_words)(const SeatsView&, const std::uint8_t* squares);
  std::uint64_t (*round_in_seats)(const CodeView&, const SeatsView&, MinSumOffset);
  bool (*round_in_blocks)(const BlocksView&, MinSumOffset);
  Index* (*list_negative)(const std::uint8_t* bytes, Index size, Index first, Index* list);

  static const MinSumKernels portable, sse2, avx2, avx512, neon;
};

/// Sum-product works in 16 bits, in which kOneBit stands for odds of 2 to 1.
inline constexpr int kOneBit = 32;
inline constexpr int kSurestMessage = 2047;
inline constexpr int kSurestBelief = 28000;

/// Each function is described in sum_product_unit.cpp.
struct SumProductKernels {
  void (*round_in_seats)(const CodeView&, const SeatsView&, Index* failed);
  Index (*round_in_blocks)(const BlocksView&);

  static const SumProductKernels portable, sse2, avx2, avx512, neon;
};

}  // namespace tannery::kernels
