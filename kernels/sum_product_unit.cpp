// Layered sum-product, in 16-bit integers. The build compiles it once for each instruction set.
#include "kernels/blocks.hpp"
#include "kernels/numbers.hpp"

namespace tannery::kernels::TANNERY_ISA {
namespace {

/// ln(1 + e^-x), as ln 2 (1 - x / (8 ln 2))^4. That has the right value and slope at 0, and errs by under
/// 0.02.
TANNERY_INLINE Shorts correction(Shorts x) {
  static_assert(8 * kOneBit == 256);
  const auto rest = as<UnsignedShorts>(greater(255 - x, Shorts{}));
  const UnsignedShorts square = rest * rest >> 8;
  return as<Shorts>((square * square + 1000) >> 11);
}

/// How sure the sum of two bits is: the tanh rule, on magnitudes.
TANNERY_INLINE Shorts combined(Shorts a, Shorts b) {
  const Shorts least = lesser(a, b);
  return greater(least - correction(greater(a, b) - least) + correction(a + b), Shorts{});
}

struct SumProduct {
  using Number = std::int16_t;
  static constexpr Number kCertain = kSurestBelief;

  struct Check {
    Bytes sign;

    TANNERY_INLINE explicit Check(Bytes syndrome) : sign(syndrome) {}
    TANNERY_INLINE Bytes hear(Bytes belief) {
      sign ^= belief;
      return belief;
    }
  };

  // A belief and two messages fit in 16 bits.
  TANNERY_INLINE static Bytes plus(Bytes a, Bytes b) {
    const auto sum = as<Shorts>(as<UnsignedShorts>(a) + as<UnsignedShorts>(b));
    return as<Bytes>(lesser(greater(sum, Shorts{} - kCertain), Shorts{} + kCertain));
  }
  TANNERY_INLINE static Bytes minus(Bytes a, Bytes b) {
    return as<Bytes>(as<UnsignedShorts>(a) - as<UnsignedShorts>(b));
  }

  /// A message combines all the variables before its own, from the first, with all those after, from the
  /// last.
  template <class Heard, class Degree, class Send>
  TANNERY_INLINE void reply(const Check& check, const Heard& heard, Degree degree, Bytes* before,
                            Send send) const {
    const Shorts surest = Shorts{} + kSurestMessage;
    const auto size_of = [&](Bytes belief) {
      return lesser(greater(as<Shorts>(belief), -as<Shorts>(belief)), surest);
    };
    const auto send_signed = [&](Index i, Bytes belief, Shorts size) {
      const Shorts turned = as<Shorts>(check.sign ^ belief) >> 15;
      send(i, belief, as<Bytes>((size ^ turned) - turned));
    };
    if (degree == 0) return;
    const Index last = degree - 1;
    if (last == 0) return send_signed(0, heard[0], surest);
    Shorts others = size_of(heard[0]);
    for (Index i = 1; i < last; ++i) {
      before[i] = as<Bytes>(others);
      others = combined(others, size_of(heard[i]));
    }
    Shorts after = size_of(heard[last]);
    send_signed(last, heard[last], others);
    for (Index i = last - 1; i > 0; --i) {
      const Bytes belief = heard[i];
      send_signed(i, belief, combined(as<Shorts>(before[i]), after));
      after = combined(after, size_of(belief));
    }
    send_signed(0, heard[0], after);
  }
};

/// `failed` gets each seat's number of unsatisfied checks.
[[gnu::flatten]] void round_in_seats(const CodeView& code, const SeatsView& seats, Index* failed) {
  update_checks(code, seats, SumProduct());
  constexpr Index kSeats = kPlaneBytes / 2;
  UnsignedShorts counts{};
  const auto carry = [&] {
    for (Index seat = 0; seat < kSeats; ++seat) failed[seat] += counts[seat];
    counts = UnsignedShorts{};
  };
  std::memset(failed, 0, kSeats * sizeof(Index));
  for_each_verdict(code, seats, [&](Index u, Bytes fails) {
    if (u % 0x8000 == 0) carry();
    counts += as<UnsignedShorts>(fails) >> 15;
  });
  carry();
  pack_signs(seats);
}

/// Returns the number of unsatisfied checks.
[[gnu::flatten]] Index round_in_blocks(const BlocksView& word) {
  const BlockRows rows(word, SumProduct());
  rows.round();
  return rows.count_failed(~Index{0});
}

}  // namespace
}  // namespace tannery::kernels::TANNERY_ISA

constinit const tannery::kernels::SumProductKernels tannery::kernels::SumProductKernels::TANNERY_ISA = {
    kernels::TANNERY_ISA::round_in_seats, kernels::TANNERY_ISA::round_in_blocks};
