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

  /// The variables are the leaves of a tree, whose node i has the children 2i and 2i + 1. What lies below
  /// each node is combined on the way up, and what lies outside it on the way down. Chains would wait for
  /// each step.
  template <class Heard, class Degree, class Send>
  TANNERY_INLINE void reply(const Check& check, const Heard& heard, Degree degree, Bytes* scratch,
                            Send send) const {
    const Shorts surest = Shorts{} + kSurestMessage;
    const auto node = [=](Index i) { return as<Shorts>(scratch[i]); };
    for (Index i = 0; i < degree; ++i)
      scratch[degree + i] = as<Bytes>(lesser(greater(as<Shorts>(heard[i]), -as<Shorts>(heard[i])), surest));
    for (Index i = degree; i-- > 2;) scratch[i] = as<Bytes>(combined(node(2 * i), node(2 * i + 1)));
    if (degree == 1) scratch[1] = as<Bytes>(surest);
    if (degree > 1) {
      const Bytes left = scratch[2];
      scratch[2] = scratch[3];
      scratch[3] = left;
    }
    for (Index i = 2; i < degree; ++i) {
      const Shorts left = node(2 * i);
      scratch[2 * i] = as<Bytes>(combined(node(i), node(2 * i + 1)));
      scratch[2 * i + 1] = as<Bytes>(combined(node(i), left));
    }
    for (Index i = 0; i < degree; ++i) {
      const Bytes belief = heard[i];
      const Shorts turned = as<Shorts>(check.sign ^ belief) >> 15;
      send(i, belief, as<Bytes>((node(degree + i) ^ turned) - turned));
    }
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
