// Layered offset min-sum, in bytes. The build compiles it once for each instruction set.
#include "kernels/blocks.hpp"
#include "kernels/transpose.hpp"

namespace tannery::kernels::TANNERY_ISA {
namespace {

template <bool TrimsMessages>
class MinSum {
 public:
  using Number = std::int8_t;
  static constexpr Number kCertain = 127;

  /// What it has heard from its variables: the product of their signs, and the two least magnitudes.
  struct Check {
    Bytes sign;
    Bytes least = Bytes::repeat(0xFF);
    Bytes second = Bytes::repeat(0xFF);

    TANNERY_INLINE explicit Check(Bytes syndrome) : sign(syndrome) {}
    TANNERY_INLINE Bytes hear(Bytes belief) {
      sign ^= belief;
      second = smaller(second, larger(least, magnitude(belief)));
      least = smaller(least, magnitude(belief));
      return belief;
    }
  };

  TANNERY_INLINE explicit MinSum(MinSumOffset rule)
      : shift_(static_cast<int>(rule.shift)),
        shifted_bits_(Bytes::repeat(0xFF >> rule.shift)),
        offset_(Bytes::repeat(rule.offset)),
        largest_(Bytes::repeat(rule.largest)) {}

  TANNERY_INLINE static Bytes plus(Bytes a, Bytes b) { return TANNERY_ISA::plus(a, b); }
  TANNERY_INLINE static Bytes minus(Bytes a, Bytes b) { return TANNERY_ISA::minus(a, b); }

  template <class Heard, class Degree, class Send>
  TANNERY_INLINE void reply(const Check& check, const Heard& heard, Degree degree, Bytes* /*scratch*/,
                            Send send) const {
    const Bytes least = check.least;
    const Bytes to_weakest = with_sign(shrink(check.second), check.sign);
    const Bytes to_others = with_sign(shrink(least), check.sign);
    for (Index i = 0; i < degree; ++i) {
      const Bytes belief = heard[i];
      const Bytes message = with_sign(if_equal(magnitude(belief), least, to_weakest, to_others), belief);
      send(i, belief, TrimsMessages ? minus(plus(belief, message), belief) : message);
    }
  }

 private:
  /// The size of a message, from the least magnitude among the check's other variables.
  [[nodiscard]] TANNERY_INLINE Bytes shrink(Bytes least) const {
    return smaller(excess(excess(least, least >> shift_ & shifted_bits_), offset_), largest_);
  }

  int shift_;
  Bytes shifted_bits_;
  Bytes offset_;
  Bytes largest_;
};

/// Gives new words their first beliefs. `unknown` is null, or packed marks of those that start without one.
[[gnu::flatten]] void seat_hard_words(const SeatsView& seats, const std::uint8_t* unknown) {
  const Bytes kept = Bytes::load(seats.kept);
  Bytes* const beliefs = bytes_at(seats.beliefs);
  const Bytes received = Bytes::repeat(kReceivedBelief);
  static_assert(kReceivedBelief == 0x80 >> 3);
  for (Index v = 0, length = seats.length; v < length; v += 8) {
    Bytes* const eight = beliefs + place(v);
    for (Index i = 0; i < 8; ++i) {
      const Bytes start = unknown == nullptr ? received : received & ~(top_bit(unknown, v + i) >> 3);
      eight[i] = merge(kept, eight[i], start);
    }
  }
}

/// The same from squares: register i of each holds the next variables of seat i, then of seat i + its side.
[[gnu::flatten]] void seat_soft_words(const SeatsView& seats, const std::uint8_t* squares) {
  constexpr Index kSide = square_side(kPlaneBytes);
  const Bytes kept = Bytes::load(seats.kept);
  Bytes* const beliefs = bytes_at(seats.beliefs);
  for (Index v = 0, length = seats.length; v < length; v += kSide) {
    Plane rows[kSide];
    TANNERY_UNROLL
    for (Index i = 0; i < kSide; ++i) rows[i] = Plane::load(squares + std::size_t{v + i} * kPlaneBytes);
    [](auto& square) {
      if constexpr (sizeof square == 64) {
        transpose_cells<8>(square);
      } else {
        transpose_pieces<std::uint8_t, 1>(square);
      }
    }(rows);
    Bytes* const to = beliefs + place(v);
    TANNERY_UNROLL
    for (Index i = 0; i < kSide; ++i) to[i] = merge(kept, to[i], {rows[i]});
  }
}

/// Returns a bit for each seat in which the errors give no codeword.
[[gnu::flatten]] std::uint64_t round_in_seats(const CodeView& code, const SeatsView& seats,
                                              MinSumOffset offset) {
  offset.trims ? update_checks(code, seats, MinSum<true>(offset))
               : update_checks(code, seats, MinSum<false>(offset));
  Bytes open = Bytes::zero();
  for_each_verdict(code, seats, [&](Index /*u*/, Bytes fails) { open |= fails; });
  pack_signs(seats);
  return top_bits(open);
}

/// Returns whether the signs are errors with the word's syndromes.
[[gnu::flatten]] bool round_in_blocks(const BlocksView& word, MinSumOffset offset) {
  const BlockRows rows(word, MinSum<false>(offset));
  offset.trims ? BlockRows(word, MinSum<true>(offset)).round() : rows.round();
  return rows.count_failed(1) == 0;
}

/// Lists `first` + i for each negative byte i of `size`, and returns the end of the list.
Index* list_negative(const std::uint8_t* bytes, Index size, Index first, Index* list) {
  for (Index at = 0; at < size; at += kPlaneBytes) {
    for (std::uint64_t rest = signs_within(Bytes::load(bytes + at), at, size); rest != 0; rest &= rest - 1)
      *list++ = first + at + __builtin_ctzll(rest);
  }
  return list;
}

}  // namespace
}  // namespace tannery::kernels::TANNERY_ISA

constinit const tannery::kernels::MinSumKernels tannery::kernels::MinSumKernels::TANNERY_ISA = {
    kernels::TANNERY_ISA::seat_hard_words, kernels::TANNERY_ISA::seat_soft_words,
    kernels::TANNERY_ISA::round_in_seats, kernels::TANNERY_ISA::round_in_blocks,
    kernels::TANNERY_ISA::list_negative};
