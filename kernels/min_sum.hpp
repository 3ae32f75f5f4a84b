// Layered offset min-sum, a word to a byte. It looks for the errors and not for the codeword: a belief is
// positive where the received bit is thought right, and a check that the received word fails turns the
// sign of its messages. So a tie goes to the received bit, and all codewords fare alike.
#pragma once

#include "kernels/bytes.hpp"
#include "kernels/linear.hpp"
#include "kernels/walks.hpp"

namespace tannery::kernels::TANNERY_ISA {

/// Item i of a packed array, in the top bit of each byte.
TANNERY_INLINE Bytes top_bit(const std::uint8_t* packed, Index i) {
  return Bytes::load(packed + std::size_t{i / 8} * kPlaneBytes) << static_cast<int>(i % 8);
}

inline void seat_new_words(const SeatsView& seats, Bytes kept) {
  Bytes* const beliefs = bytes_at(seats.beliefs);
  const Bytes received = Bytes::repeat(kReceivedBelief);
  const std::uint8_t* const unknown = seats.unknown;
  static_assert(kReceivedBelief == 0x80 >> 3);
  for (Index v = 0, length = seats.length; v < length; v += 8) {
    Bytes* const eight = beliefs + place(v);
    for (Index i = 0; i < 8; ++i) {
      const Bytes start = unknown == nullptr ? received : received & ~(top_bit(unknown, v + i) >> 3);
      eight[i] = merge(kept, eight[i], start);
    }
  }
}

/// Takes one check's old messages out of its variables' beliefs, and puts the new ones in.
template <class Degree, class Shrink>
TANNERY_INLINE void update_check(Bytes* beliefs, const Index* variables, Degree degree, Bytes* messages,
                                 Bytes kept, Bytes sign, Shrink shrink) {
  Bytes least = Bytes::repeat(0xFF);
  Bytes second = Bytes::repeat(0xFF);
  const auto heard = remember(degree, messages, [&](Index i) {
    const Bytes belief = minus(beliefs[variables[i]], messages[i] & kept);
    sign ^= belief;
    second = smaller(second, larger(least, magnitude(belief)));
    least = smaller(least, magnitude(belief));
    return belief;
  });
  const Bytes to_weakest = shrink(second);
  const Bytes to_others = shrink(least);
  for (Index i = 0; i < degree; ++i) {
    const Bytes belief = heard[i];
    const Bytes message = with_sign(if_equal(magnitude(belief), least, to_weakest, to_others), sign ^ belief);
    messages[i] = message;
    beliefs[variables[i]] = plus(belief, message);
  }
}

inline void read_signs(const CodeView& code, const SeatsView& seats) {
  const Bytes* const beliefs = bytes_at(seats.beliefs);
  Bytes open = Bytes::zero();
  for_each_check(code, [&](Index u, const Index* variables, auto degree) {
    open |= top_bit(seats.syndromes, u) ^ sum_of(variables, degree, [&](Index p) { return beliefs[p]; });
  });
  open.store(seats.open);
  Bytes* errors = bytes_at(seats.errors);
  for (Index v = 0, length = seats.length; v < length; v += 8) {
    Bytes signs = Bytes::zero();
    TANNERY_UNROLL
    for (Index i = 8; i-- > 0;) signs = merge(Bytes::repeat(0x80), (beliefs + place(v))[i], signs >> 1);
    *errors++ = signs;
  }
}

/// One round in every seat: the checks in index order.
[[gnu::flatten]] inline void min_sum_round(const CodeView& code, const SeatsView& seats, MinSumOffset rule) {
  const Bytes kept = Bytes::load(seats.kept);
  if (any(~kept)) seat_new_words(seats, kept);
  const Bytes shifted_bits = Bytes::repeat(0xFF >> rule.shift);
  const Bytes offset = Bytes::repeat(rule.offset);
  const auto shrink = [=](Bytes least) {
    const Bytes scaled = excess(least, least >> static_cast<int>(rule.shift) & shifted_bits);
    return smaller(excess(scaled, offset), Bytes::repeat(kLargestMessage));
  };
  Bytes* const beliefs = bytes_at(seats.beliefs);
  Bytes* messages = bytes_at(seats.messages);
  const std::uint8_t* const syndromes = seats.syndromes;
  for_each_check(code, [&](Index u, const Index* variables, auto degree) {
    update_check(beliefs, variables, degree, messages, kept, top_bit(syndromes, u), shrink);
    messages += degree;
  });
  read_signs(code, seats);
}

}  // namespace tannery::kernels::TANNERY_ISA
