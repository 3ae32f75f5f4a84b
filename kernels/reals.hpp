// Registers of 32-bit numbers, as in numbers.hpp: sums and sorting.
#pragma once

#include "kernels/counter.hpp"
#include "kernels/numbers.hpp"

namespace tannery::kernels::TANNERY_ISA {

using Reals [[gnu::vector_size(kPlaneBytes), gnu::may_alias]] = float;
/// A comparison gives all ones or 0.
using Integers [[gnu::vector_size(kPlaneBytes), gnu::may_alias]] = std::int32_t;

TANNERY_INLINE Reals all_equal_to(float value) { return Reals{} + value; }
TANNERY_INLINE bool any(Integers numbers) { return any(Plane::load(&numbers)); }

/// 0 where the mask is.
TANNERY_INLINE Reals only_where(Integers mask, Reals numbers) {
  return reinterpret_cast<Reals>(mask & reinterpret_cast<Integers>(numbers));
}

/// In 64 bits, as two halves.
class ExactSum {
 public:
  TANNERY_INLINE void add(Integers term) {
    low_ += reinterpret_cast<Unsigned>(term);
    high_ += (term >> 31) - (low_ < reinterpret_cast<Unsigned>(term));
  }
  [[nodiscard]] TANNERY_INLINE Integers is_positive() const {
    return (high_ > 0) | ((high_ == 0) & (low_ != 0));
  }

 private:
  using Unsigned [[gnu::vector_size(kPlaneBytes)]] = std::uint32_t;
  Unsigned low_{};
  Integers high_{};
};

TANNERY_INLINE void larger_first(Reals& a, Reals& b) {
  const Reals smaller = lesser(a, b);
  a = greater(a, b);
  b = smaller;
}

/// Sorts each seat's numbers, by insertion.
template <Index Count>
TANNERY_INLINE void sort_descending(Reals* numbers, Constant<Count> /*count*/) {
  TANNERY_UNROLL
  for (Index next = 1; next < Count; ++next) {
    TANNERY_UNROLL
    for (Index i = next; i > 0; --i) larger_first(numbers[i - 1], numbers[i]);
  }
}

/// The same by Batcher's merge exchange.
inline void sort_descending(Reals* numbers, Index count) {
  Index top = 1;
  while (2 * top < count) top *= 2;
  for (Index p = top; p != 0; p /= 2) {
    for (Index q = 2 * top, bit = 0, apart = p; q > p; q /= 2, bit = p, apart = q - p) {
      for (Index i = bit; i + apart < count; i = (((i | p) + 1) & ~p) | bit)
        larger_first(numbers[i], numbers[i + apart]);
    }
  }
}

}  // namespace tannery::kernels::TANNERY_ISA
