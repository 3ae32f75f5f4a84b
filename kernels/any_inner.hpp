// One constraint of an inner code that is only a matrix: its syndrome on planes, and its errors by traps
// where it has some, or else by a look-up for each lane.
#pragma once

#include "kernels/trapping.hpp"

namespace tannery::kernels::TANNERY_ISA {

inline Plane matrix_syndrome(const InnerView& inner, const Plane* word, const Offset* slots,
                             Plane* syndrome) {
  Plane bits[kMaxInnerLength];
  for (Index i = 0; i < inner.length; ++i) bits[i] = at(word, slots[i]);
  Plane unsatisfied = Plane::zero();
  for (Index row = 0; row < inner.syndrome_bits; ++row) {
    syndrome[row] = sum_of(inner.checks, row, [&](Index i) { return bits[i]; });
    unsatisfied |= syndrome[row];
  }
  return unsatisfied;
}

inline void locate_by_lane(const InnerView& inner, const LocatorView& locator, const BatchView& batch,
                           const Plane* syndrome, const Lanes& lanes, Plane* errors) {
  const auto* syndrome_bytes = reinterpret_cast<const std::uint8_t*>(syndrome);
  auto* error_bytes = reinterpret_cast<std::uint8_t*>(errors);
  for (Index group = 0; group < kPlaneWords; ++group) {
    for (std::uint64_t rest = lanes.words[group]; rest != 0; rest &= rest - 1) {
      const Index lane = group * 64 + __builtin_ctzll(rest);
      for (Index first = 0; first < inner.syndrome_bits; first += 64) {
        std::uint64_t bits = 0;
        for (Index b = first; b < first + 64 && b < inner.syndrome_bits; ++b) {
          bits |= std::uint64_t{syndrome_bytes[b * kPlaneBytes + lane / 8] >> lane % 8 & 1U} << b % 64;
        }
        batch.lane_syndrome[first / 64] = bits;
      }
      Index wrong[kMaxInnerLength / 2];
      const Index count = locator.locate(locator.context, batch.lane_syndrome, wrong);
      for (Index i = 0; i < count; ++i) error_bytes[wrong[i] * kPlaneBytes + lane / 8] |= 1U << lane % 8;
    }
  }
}

inline Plane locate_by_matrix(const InnerView& inner, const LocatorView& locator, const BatchView& batch,
                              const Plane* syndrome, Plane lanes, Plane* errors, Counter* flips) {
  for (Index slot = 0; slot < inner.slots; ++slot) errors[slot] = Plane::zero();
  if (count_lanes(lanes) <= locator.most_by_lane) {
    locate_by_lane(inner, locator, batch, syndrome, to_lanes(lanes), errors);
  } else {
    trap_errors(inner, locator, syndrome, lanes, errors);
  }
  if (flips == nullptr) return lanes;
  const Counter weight = count_planes<8>(inner.slots, locator.radius, planes_from(errors));
  flips->add(weight.bits, weight.width, lanes, Plane::zero());
  return lanes;
}

}  // namespace tannery::kernels::TANNERY_ISA
