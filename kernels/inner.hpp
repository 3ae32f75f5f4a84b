// One constraint's Check and Decode, for any inner code.
#pragma once

#include "kernels/ahead.hpp"
#include "kernels/inner_kernels.hpp"
#include "kernels/linear.hpp"

namespace tannery::kernels::TANNERY_ISA {

/// Checks and decodes the constraints of a batch, one at a time.
class InnerDecoder {
 public:
  InnerDecoder(const CodeView& code, const BatchView& batch)
      : code_(code), batch_(batch), kernels_(inner_kernels(code.inner)) {}

  [[nodiscard]] const Offset* slots(Index u) const {
    return code_.constraints.entries + code_.constraints.starts[u];
  }
  [[nodiscard]] Plane* errors() const { return planes_at(batch_.scratch); }
  [[nodiscard]] Plane* syndrome() const { return errors() + code_.inner.slots; }

  [[nodiscard]] Plane* word() const { return planes_at(batch_.word); }

  /// Writes the syndrome of constraint u and returns the lanes in which u is unsatisfied.
  [[nodiscard]] Plane check(Index u, Plane* to) const {
    if (code_.planes > kCachedBytes / kPlaneBytes) prefetch(u + 1);
    if (code_.parity) return *to = check_fails(code_, batch_, u);
    Fetcher(batch_).during(2 * code_.inner.slots);
    return check_in_cache(u, to);
  }
  /// The same without fetching anything ahead, and not for parity codes.
  [[nodiscard]] Plane check_in_cache(Index u, Plane* to) const {
    return kernels_.syndrome(code_.inner, word(), slots(u), to);
  }
  [[nodiscard]] Plane check(Index u) const { return check(u, syndrome()); }

  /// After check(u), and for some of the lanes it returned: fills errors() and says in which lanes they hold.
  [[nodiscard]] Plane locate(const LocatorView& locator, Plane lanes, Counter* flips = nullptr) const {
    return kernels_.locate(code_.inner, locator, batch_, syndrome(), lanes, errors(), flips);
  }

  /// As locate(), but adds the errors to the word.
  void correct(Index u, const LocatorView& locator, Plane lanes, Counter* flips) const {
    Plane* const planes = word();
    const Offset* const variables = slots(u);
    if (kernels_.correct != nullptr)
      return kernels_.correct(code_.inner, locator.radius, syndrome(), lanes, planes, variables, flips);
    const Plane found = locate(locator, lanes, flips);
    const Plane* const wrong = errors();
#pragma GCC unroll 4
    for (Index z = 0, count = code_.inner.slots; z < count; ++z) {
      Plane& variable = at(planes, variables[z]);
      variable = xor_and(variable, wrong[z], found);
    }
  }

  /// Always inline: GCC takes a function that only prefetches for one without effect, and drops its calls.
  TANNERY_INLINE void prefetch(Index u) const {
    if (u == code_.constraints.count) return;
    for (const Offset *p = slots(u), *end = slots(u + 1); p != end; ++p)
      __builtin_prefetch(&at(planes_at(batch_.word), *p), 0, 2);
  }

 private:
  const CodeView& code_;
  const BatchView& batch_;
  InnerKernels kernels_;
};

}  // namespace tannery::kernels::TANNERY_ISA
