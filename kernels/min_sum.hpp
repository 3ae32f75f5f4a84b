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

/// The size of a message, from the least magnitude among the check's other variables.
class Shrink {
 public:
  TANNERY_INLINE explicit Shrink(MinSumOffset rule)
      : shift_(static_cast<int>(rule.shift)),
        shifted_bits_(Bytes::repeat(0xFF >> rule.shift)),
        offset_(Bytes::repeat(rule.offset)) {}

  TANNERY_INLINE Bytes operator()(Bytes least) const {
    const Bytes scaled = excess(least, least >> shift_ & shifted_bits_);
    return smaller(excess(scaled, offset_), Bytes::repeat(kLargestMessage));
  }

 private:
  int shift_;
  Bytes shifted_bits_;
  Bytes offset_;
};

/// What a check has heard from its variables: the product of their signs, and the two least magnitudes.
struct Weakest {
  Bytes sign;
  Bytes least = Bytes::repeat(0xFF);
  Bytes second = Bytes::repeat(0xFF);

  TANNERY_INLINE explicit Weakest(Bytes syndrome) : sign(syndrome) {}
  TANNERY_INLINE Bytes hear(Bytes belief) {
    sign ^= belief;
    second = smaller(second, larger(least, magnitude(belief)));
    least = smaller(least, magnitude(belief));
    return belief;
  }
};

class Replies {
 public:
  TANNERY_INLINE Replies(const Weakest& check, const Shrink& shrink)
      : least_(check.least),
        to_weakest_(with_sign(shrink(check.second), check.sign)),
        to_others_(with_sign(shrink(check.least), check.sign)) {}

  /// The message to the variable from which this belief was heard.
  [[nodiscard]] TANNERY_INLINE Bytes to(Bytes belief) const {
    return with_sign(if_equal(magnitude(belief), least_, to_weakest_, to_others_), belief);
  }

 private:
  Bytes least_;
  Bytes to_weakest_;
  Bytes to_others_;
};

/// Takes one check's old messages out of its variables' beliefs, and puts the new ones in.
template <class Degree>
TANNERY_INLINE void update_check(Bytes* beliefs, const Index* variables, Degree degree, Bytes* messages,
                                 Bytes kept, Bytes syndrome, const Shrink& shrink) {
  Weakest check(syndrome);
  const auto heard = remember(degree, messages, [&](Index i) {
    return check.hear(minus(beliefs[variables[i]], messages[i] & kept));
  });
  const Replies replies(check, shrink);
  for (Index i = 0; i < degree; ++i) {
    const Bytes belief = heard[i];
    const Bytes message = replies.to(belief);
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
  const Shrink shrink(rule);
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
