// The layered schedule on one word of a quasi-cyclic code, a block row at a time. If those checks share no
// variable, doing them at once gives the very results of index order. layers.hpp describes an Arithmetic.
//
// A block column keeps its beliefs in the order of the block row that last wrote them, and twice over. So any
// rotation of them is a plain load.
#pragma once

#include "kernels/layers.hpp"

namespace tannery::kernels::TANNERY_ISA {

/// The top bits of the bytes from `first` of a block that lie within it.
TANNERY_INLINE std::uint64_t signs_within(Bytes bytes, Index first, Index size) {
  const std::uint64_t signs = top_bits(bytes);
  return size - first >= kPlaneBytes ? signs : signs & ((std::uint64_t{1} << (size - first)) - 1);
}

template <class Arithmetic>
class BlockRows {
 public:
  TANNERY_INLINE BlockRows(const BlocksView& word, const Arithmetic& rule)
      : word_(word), rule_(rule), registers_((word.size + kPlaneBytes - 1) / kPlaneBytes) {}

  TANNERY_INLINE void round() const {
    const Number outside = word_.gap != nullptr ? cover_gap() : 0;
    const ExtraShift* extra = word_.extras;
    for (Index row = 0; row < word_.rows; ++row) {
      for (const ExtraShift* each = extra; each->row == row; ++each)
        std::memcpy(word_.beliefs + each->earlier, word_.beliefs + each->first.in_turn, word_.size);
      update(row);
      for (; extra->row == row; ++extra) add_changes(*extra);
      if (row == 0 && word_.gap != nullptr) uncover_gap(outside);
    }
  }

  /// Counts the checks that the signs leave unsatisfied, but stops once there are `enough`.
  [[nodiscard]] TANNERY_INLINE Index count_failed(Index enough) const {
    constexpr std::uint64_t kSigns = sizeof(Number) == 1 ? ~std::uint64_t{0} : 0xAAAAAAAAAAAAAAAA;
    discount_gap();
    Index failed = 0;
    for (Index row = 0; row < word_.rows && failed < enough; ++row) {
      for (Index first = 0; first < word_.size; first += kPlaneBytes) {
        Bytes sum = Bytes::load(word_.syndromes + row * word_.padded_size + first);
        for (Index b = word_.starts[row]; b < word_.starts[row + 1]; ++b)
          sum ^= Bytes::load(word_.beliefs + word_.blocks[b].at_rest + first);
        failed += __builtin_popcountll(signs_within(sum, first, word_.size) & kSigns);
      }
    }
    discount_gap();
    return failed;
  }

 private:
  using Number = typename Arithmetic::Number;
  using Check = typename Arithmetic::Check;

  TANNERY_INLINE void update(Index row) const {
    const Block* const blocks = word_.blocks + word_.starts[row];
    const Index degree = word_.starts[row + 1] - word_.starts[row];
    Bytes* const messages = bytes_at(word_.messages) + std::size_t{word_.starts[row]} * registers_;
    auto* const checks = reinterpret_cast<Check*>(word_.scratch);
    for (Index r = 0; r < registers_; ++r) {
      const std::uint8_t* const beliefs = word_.beliefs + r * kPlaneBytes;
      Bytes* const heard = messages + r * degree;
      Check check(Bytes::load(word_.syndromes + row * word_.padded_size + r * kPlaneBytes));
      for (Index i = 0; i < degree; ++i)
        heard[i] = check.hear(Arithmetic::minus(Bytes::load(beliefs + blocks[i].in_turn), heard[i]));
      checks[r] = check;
    }
    // Backwards, since the last register may reach into the second copy.
    for (Index r = registers_; r-- > 0;) {
      std::uint8_t* const beliefs = word_.beliefs + r * kPlaneBytes;
      Bytes* const heard = messages + r * degree;
      rule_.reply(checks[r], heard, degree, bytes_at(word_.scratch + 3 * word_.padded_size),
                  [&](Index i, Bytes belief, Bytes message) {
                    std::uint8_t* const column = beliefs + blocks[i].column;
                    heard[i] = message;
                    store_twice(Arithmetic::plus(belief, message), column);
                  });
    }
  }

  TANNERY_INLINE void store_twice(Bytes beliefs, std::uint8_t* place) const {
    beliefs.store(place);
    beliefs.store(place + word_.size);
  }

  TANNERY_INLINE void add_changes(const ExtraShift& extra) const {
    for (Index r = registers_; r-- > 0;) {
      std::uint8_t* const at = word_.beliefs + r * kPlaneBytes;
      const Bytes change = Arithmetic::minus(Bytes::load(at + extra.spare), Bytes::load(at + extra.earlier));
      store_twice(Arithmetic::plus(Bytes::load(at + extra.first.column), change), at + extra.first.column);
    }
  }

  /// Has the check with the gap hear a certain 0 there. Returns the belief that this hides.
  [[nodiscard]] TANNERY_INLINE Number cover_gap() const {
    const auto [block, at] = *word_.gap;
    const std::size_t message = (at / kPlaneBytes * word_.starts[1] + block) * kPlaneBytes + at % kPlaneBytes;
    std::memset(word_.messages + message, 0, sizeof(Number));
    std::uint8_t* const place = word_.beliefs + word_.blocks[block].in_turn + at;
    Number outside = 0;
    std::memcpy(&outside, place, sizeof outside);
    std::memcpy(place, &Arithmetic::kCertain, sizeof outside);
    return outside;
  }

  TANNERY_INLINE void uncover_gap(Number outside) const {
    std::uint8_t* const place = word_.beliefs + word_.blocks[word_.gap->block].column + word_.gap->at;
    std::memcpy(place, &outside, sizeof outside);
    std::memcpy(place + word_.size, &outside, sizeof outside);
  }

  /// Adds the sign at the gap to its check's syndrome, where it cancels. A second call takes that back.
  TANNERY_INLINE void discount_gap() const {
    if (word_.gap == nullptr) return;
    const Index sign = word_.gap->at + sizeof(Number) - 1;
    word_.syndromes[sign] ^= word_.beliefs[word_.blocks[word_.gap->block].at_rest + sign] & 0x80;
  }

  const BlocksView word_;
  const Arithmetic rule_;
  const Index registers_;
};

}  // namespace tannery::kernels::TANNERY_ISA
