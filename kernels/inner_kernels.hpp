// The kernels of one constraint, chosen for its inner code. They are slow to compile, so they
// have a unit of their own.
#pragma once

#include "kernels/counter.hpp"

namespace tannery::kernels::TANNERY_ISA {

struct InnerKernels {
  /// Writes the syndrome, and returns the lanes in which it is not zero.
  Plane (*syndrome)(const InnerView&, const Plane* word, const Offset* slots, Plane* syndrome);
  /// For some lanes whose syndrome is not zero: fills `errors`, by slot, and returns the lanes in which they
  /// hold. There they are the difference to the inner codeword within the radius, or zero if there is none.
  /// `flips`, unless null, gains their number.
  Plane (*locate)(const InnerView&, const LocatorView&, const BatchView&, const Plane* syndrome, Plane lanes,
                  Plane* errors, Counter* flips);
  /// The same, but adds them to the word at once. Null where that would save nothing.
  void (*correct)(const InnerView&, Index radius, const Plane* syndrome, Plane lanes, Plane* word,
                  const Offset* slots, Counter* flips) = nullptr;
};

InnerKernels inner_kernels(const InnerView& inner);

}  // namespace tannery::kernels::TANNERY_ISA
