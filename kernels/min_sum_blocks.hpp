// Min-sum on one word of a quasi-cyclic code, with a check of a block row in each byte. Those checks share no
// variable, so doing them at once gives the very results of index order.
//
// A block column keeps its beliefs in the order of the block row that last wrote them, and twice over. So any
// rotation of them is a plain load.
#pragma once

#include "kernels/min_sum.hpp"

namespace tannery::kernels::TANNERY_ISA {

/// The top bits of the bytes from `first` of a block that lie within it.
TANNERY_INLINE std::uint64_t signs_within(Bytes bytes, Index first, Index size) {
  const std::uint64_t signs = top_bits(bytes);
  return size - first >= kPlaneBytes ? signs : signs & ((std::uint64_t{1} << (size - first)) - 1);
}

TANNERY_INLINE void update_block_row(const BlocksView& word, const Block* blocks, Index degree,
                                     const std::uint8_t* syndromes, Bytes* messages, const Shrink& shrink) {
  const Index registers = (word.size + kPlaneBytes - 1) / kPlaneBytes;
  auto* const checks = reinterpret_cast<Weakest*>(word.checks);
  for (Index r = 0; r < registers; ++r) {
    const std::uint8_t* const beliefs = word.beliefs + r * kPlaneBytes;
    Bytes* const heard = messages + r * degree;
    Weakest check(Bytes::load(syndromes + r * kPlaneBytes));
    for (Index i = 0; i < degree; ++i)
      heard[i] = check.hear(minus(Bytes::load(beliefs + blocks[i].in_turn), heard[i]));
    checks[r] = check;
  }
  // Backwards, since the last register may reach into the second copy.
  for (Index r = registers; r-- > 0;) {
    std::uint8_t* const beliefs = word.beliefs + r * kPlaneBytes;
    Bytes* const heard = messages + r * degree;
    const Replies replies(checks[r], shrink);
    for (Index i = 0; i < degree; ++i) {
      const Bytes message = replies.to(heard[i]);
      const Bytes belief = plus(heard[i], message);
      std::uint8_t* const column = beliefs + blocks[i].column;
      heard[i] = message;
      belief.store(column);
      belief.store(column + word.size);
    }
  }
}

inline bool signs_explain_syndromes(const BlocksView& word) {
  for (Index row = 0; row < word.rows; ++row) {
    for (Index first = 0; first < word.size; first += kPlaneBytes) {
      Bytes sum = Bytes::load(word.syndromes + row * word.padded_size + first);
      for (Index b = word.starts[row]; b < word.starts[row + 1]; ++b)
        sum ^= Bytes::load(word.beliefs + word.blocks[b].at_rest + first);
      if (signs_within(sum, first, word.size) != 0) return false;
    }
  }
  return true;
}

/// Runs rounds until the signs are errors with the word's syndromes, and returns how many: 1 to `most`.
[[gnu::flatten]] inline Index min_sum_blocks(const BlocksView& view, MinSumOffset offset, Index most) {
  const BlocksView word = view;
  const Shrink shrink(offset);
  const std::size_t registers = (word.size + kPlaneBytes - 1) / kPlaneBytes;
  std::memset(word.messages, 0, word.starts[word.rows] * registers * kPlaneBytes);
  for (Index round = 1;; ++round) {
    for (Index row = 0; row < word.rows; ++row) {
      const Index first = word.starts[row];
      update_block_row(word, word.blocks + first, word.starts[row + 1] - first,
                       word.syndromes + row * word.padded_size, bytes_at(word.messages) + first * registers,
                       shrink);
    }
    if (round == most || signs_explain_syndromes(word)) return round;
  }
}

/// Lists `first` + i for each negative byte i of `size`, and returns the end of the list.
inline Index* list_negative(const std::uint8_t* bytes, Index size, Index first, Index* list) {
  for (Index at = 0; at < size; at += kPlaneBytes) {
    for (std::uint64_t rest = signs_within(Bytes::load(bytes + at), at, size); rest != 0; rest &= rest - 1)
      *list++ = first + at + __builtin_ctzll(rest);
  }
  return list;
}

}  // namespace tannery::kernels::TANNERY_ISA
