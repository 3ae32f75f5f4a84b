// Counting on planes. A counter is an array of planes, lowest bit first, with one number in each lane.
// `Width` is Index, or a Constant where the loop is worth unrolling.
#pragma once

#include <type_traits>

#include "kernels/plane.hpp"

namespace tannery::kernels::TANNERY_ISA {

template <Index Value>
using Constant = std::integral_constant<Index, Value>;

/// Calls `use` with `value` as a Constant if it lies in First..Last, and as it is otherwise.
template <Index First, Index Last, class Use>
TANNERY_INLINE auto with_constant(Index value, Use use) {
  if constexpr (First > Last) {
    return use(value);
  } else {
    return value == First ? use(Constant<First>{}) : with_constant<First + 1, Last>(value, use);
  }
}

/// Adds 1 in the lanes of `carry`. The counter must be wide enough.
template <class Width>
TANNERY_INLINE void increment(Plane* counter, Width width, Plane carry) {
  for (Index b = 0; b < width; ++b) {
    const Plane old = counter[b];
    counter[b] = old ^ carry;
    carry &= old;
  }
}

/// The lanes of `among` in which two counters agree.
template <class Width>
TANNERY_INLINE Plane where_same(Plane among, const Plane* a, const Plane* b, Width width) {
  for (Index i = 0; i < width; ++i) among = where_equal(among, a[i], b[i]);
  return among;
}

/// The lanes in which a counter exceeds `threshold`, which must fit in its width.
template <class Width>
TANNERY_INLINE Plane where_above(const Plane* counter, Width width, Index threshold) {
  Plane above = Plane::zero();
  for (Index b = 0; b < width; ++b) {
    const Plane clear = Plane::repeat(std::uint64_t{threshold >> b & 1} - 1);
    above = majority(above, counter[b], clear);  // the carry of counter + ~threshold
  }
  return above;
}

/// Adds up N planes with full adders: returns the lowest bit, and writes N / 2 `pairs` that count double.
template <Index N>
TANNERY_INLINE Plane halve(const Plane* inputs, Plane* pairs) {
  Plane odd = inputs[0];
  TANNERY_UNROLL
  for (Index i = 1; i + 1 < N; i += 2) {
    pairs[i / 2] = majority(odd, inputs[i], inputs[i + 1]);
    odd = xor3(odd, inputs[i], inputs[i + 1]);
  }
  if constexpr (N % 2 == 0) {
    pairs[N / 2 - 1] = odd & inputs[N - 1];
    odd ^= inputs[N - 1];
  }
  return odd;
}

/// Writes the sum of N planes as a counter of bit_width(N) planes.
template <Index N>
TANNERY_INLINE void add_up(const Plane* inputs, Plane* counter) {
  Plane pairs[N / 2 + 1];
  counter[0] = halve<N>(inputs, pairs);
  if constexpr (N > 1) add_up<N / 2>(pairs, counter + 1);
}

/// Raises each lane of the counter `best` to that of `other`.
template <class Width>
TANNERY_INLINE void keep_larger(Plane* best, const Plane* other, Width width) {
  Plane above = Plane::zero();
  for (Index b = 0; b < width; ++b) {
    above =
        ternary(above, other[b], best[b], [](auto x, auto y, auto z) { return y ^ (~(y ^ z) & (x ^ y)); });
  }
  for (Index b = 0; b < width; ++b) best[b] = select(above, other[b], best[b]);
}

/// The lanes in which at least K of N planes are set. Full adders halve the problem at each level.
template <Index K, Index N>
TANNERY_INLINE Plane at_least(const Plane* inputs) {
  if constexpr (K == 0) {
    return Plane::ones();
  } else if constexpr (K > N) {
    return Plane::zero();
  } else if constexpr (K == 1) {
    Plane some = inputs[0];
    TANNERY_UNROLL
    for (Index i = 1; i < N; ++i) some |= inputs[i];
    return some;
  } else {
    Plane pairs[N / 2];
    const Plane odd = halve<N>(inputs, pairs);
    const Plane enough = at_least<(K + 1) / 2, N / 2>(pairs);
    return K % 2 == 0 ? enough : enough | (odd & at_least<K / 2, N / 2>(pairs));
  }
}

/// The lanes in which at least one, and at least two, of some planes are set.
struct Tally {
  Plane once;
  Plane twice;
};

template <class PlaneAt>
TANNERY_INLINE Tally tally(Index count, PlaneAt plane_at) {
  Tally seen{Plane::zero(), Plane::zero()};
  for (Index i = 0; i < count; ++i) {
    const Plane plane = plane_at(i);
    seen = {seen.once | plane, seen.twice | (seen.once & plane)};
  }
  return seen;
}

/// A counter that can move to and from one plain number a lane.
struct Counter {
  Index width = 0;
  Plane bits[32];

  /// Zero in every lane, with room for `largest` >= 1.
  explicit Counter(Index largest) {
    do bits[width++] = Plane::zero();
    while ((largest >>= 1) != 0);
  }

  void add(Plane where) { increment(bits, width, where); }

  /// Adds a narrower counter in some lanes, and 1 in those of `carry`. The top bit stays set once it is.
  TANNERY_INLINE void add(const Plane* number, Index number_width, Plane lanes, Plane carry) {
    Index b = 0;
    for (; b < number_width; ++b) {
      const Plane old = bits[b];
      const Plane term = number[b] & lanes;
      bits[b] = xor3(old, term, carry);
      carry = majority(old, term, carry);
    }
    for (; b + 1 < width; ++b) {
      const Plane old = bits[b];
      bits[b] = old ^ carry;
      carry &= old;
    }
    bits[b] |= carry;
  }

  /// Adds `plane_at(i)` for each i below `count`. A full adder takes two at a time into the lowest bit.
  template <class Count, class PlaneAt>
  TANNERY_INLINE void add_each(Count count, PlaneAt plane_at) {
    Plane lowest = bits[0];
    Index i = 0;
    for (; i + 2 <= count; i += 2) {
      const Plane a = plane_at(i);
      const Plane b = plane_at(i + 1);
      increment(bits + 1, width - 1, majority(lowest, a, b));
      lowest = xor3(lowest, a, b);
    }
    bits[0] = lowest;
    if (i < count) add(plane_at(i));
  }

  [[nodiscard]] TANNERY_INLINE Plane above(Index threshold) const {
    return where_above(bits, width, threshold);
  }

  [[nodiscard]] Plane equals(Index number) const {
    Plane same = Plane::ones();
    for (Index b = 0; b < width; ++b) same &= (number >> b & 1) != 0 ? bits[b] : ~bits[b];
    return same;
  }

  void read(Index* numbers) const {
    std::memset(numbers, 0, kLanes * sizeof(Index));
    for (Index b = 0; b < width; ++b) {
      std::uint32_t groups[kLanes / 32];
      bits[b].store(groups);
      for (Index g = 0; g < kLanes / 32; ++g) {
        for (Index i = 0; i < 32; ++i) numbers[g * 32 + i] |= (groups[g] >> i & 1) << b;
      }
    }
  }

  [[nodiscard]] Plane nonzero() const {
    Plane some = Plane::zero();
    for (Index b = 0; b < width; ++b) some |= bits[b];
    return some;
  }
};

/// Counts `count` planes, of which at most `largest` are set in any lane that matters, Run at a time.
/// `run_from(first)` gives a function from i to plane first + i.
template <Index Run, class RunFrom>
TANNERY_INLINE Counter count_planes(Index count, Index largest, RunFrom run_from) {
  Counter total(largest);
  for (Index first = 0; first < count; first += Run) {
    const auto plane_at = run_from(first);
    Plane run[Run];
    if (first + Run <= count) {
      TANNERY_UNROLL
      for (Index i = 0; i < Run; ++i) run[i] = plane_at(i);
    } else {
      for (Index i = 0; i < Run; ++i) run[i] = first + i < count ? plane_at(i) : Plane::zero();
    }
    constexpr Index kSumWidth = std::bit_width(Run);
    Plane sum[kSumWidth];
    add_up<Run>(run, sum);
    Plane carry = Plane::zero();
    for (Index b = 0; b < total.width; ++b) {
      const Plane old = total.bits[b];
      const Plane term = b < kSumWidth ? sum[b] : Plane::zero();
      total.bits[b] = xor3(old, term, carry);
      carry = majority(old, term, carry);
    }
  }
  return total;
}

/// Its `run_from` for planes in a row.
TANNERY_INLINE auto planes_from(const Plane* planes) {
  return [=](Index first) { return [=](Index i) { return planes[first + i]; }; };
}

}  // namespace tannery::kernels::TANNERY_ISA
