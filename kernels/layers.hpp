// The layered schedule, a word to a seat: the checks in index order, each seeing the last one's messages.
//
// An Arithmetic says what a check sends. It has a Number, and `plus` and `minus` on registers of them. Its
// Check starts from the syndrome and `hear`s each belief. Then `reply(check, heard, degree, scratch, send)`
// calls `send(i, belief, message)` for each variable, which may overwrite heard[i].
#pragma once

#include "kernels/bytes.hpp"
#include "kernels/layers_api.hpp"
#include "kernels/linear.hpp"
#include "kernels/walks.hpp"

namespace tannery::kernels::TANNERY_ISA {

/// Item i of a packed array, in the top bit of each byte.
TANNERY_INLINE Bytes top_bit(const std::uint8_t* packed, Index i) {
  return Bytes::load(packed + std::size_t{i / 8} * kPlaneBytes) << static_cast<int>(i % 8);
}

/// Takes each check's old messages out of its variables' beliefs, and puts the new ones in.
template <class Arithmetic>
TANNERY_INLINE void update_checks(const CodeView& code, const SeatsView& seats, const Arithmetic& rule) {
  const Bytes kept = Bytes::load(seats.kept);
  Bytes* const beliefs = bytes_at(seats.beliefs);
  Bytes* messages = bytes_at(seats.messages);
  Bytes* const scratch = bytes_at(seats.scratch);
  const std::uint8_t* const syndromes = seats.syndromes;
  for_each_check(code, [&](Index u, const Offset* variables, auto degree) {
    typename Arithmetic::Check check(top_bit(syndromes, u));
    const auto heard = remember(degree, messages, [&](Index i) {
      return check.hear(Arithmetic::minus(at(beliefs, variables[i]), messages[i] & kept));
    });
    rule.reply(check, heard, degree, scratch, [&](Index i, Bytes belief, Bytes message) {
      messages[i] = message;
      at(beliefs, variables[i]) = Arithmetic::plus(belief, message);
    });
    messages += degree;
  });
}

/// Calls `use(u, fails)` for each check, with the sign set where the beliefs leave it unsatisfied.
template <class Use>
TANNERY_INLINE void for_each_verdict(const CodeView& code, const SeatsView& seats, Use use) {
  const Bytes* const beliefs = bytes_at(seats.beliefs);
  const std::uint8_t* const syndromes = seats.syndromes;
  for_each_check(code, [&](Index u, const Offset* variables, auto degree) {
    use(u, top_bit(syndromes, u) ^ sum_of(variables, degree, [&](Offset p) { return at(beliefs, p); }));
  });
}

TANNERY_INLINE void pack_signs(const SeatsView& seats) {
  const Bytes* const beliefs = bytes_at(seats.beliefs);
  Bytes* errors = bytes_at(seats.errors);
  for (Index v = 0, length = seats.length; v < length; v += 8) {
    Bytes signs = Bytes::zero();
    TANNERY_UNROLL
    for (Index i = 8; i-- > 0;) signs = merge(Bytes::repeat(0x80), (beliefs + place(v))[i], signs >> 1);
    *errors++ = signs;
  }
}

}  // namespace tannery::kernels::TANNERY_ISA
