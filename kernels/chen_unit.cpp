#include "kernels/chen_api.hpp"
#include "kernels/walks.hpp"

namespace tannery::kernels {
namespace TANNERY_ISA {

[[gnu::flatten]] static Lanes guess(const CodeView& code, const BatchView& batch, const Index* needed,
                                    const Index* before) {
  Plane* const word = planes_at(batch.word);
  const Plane* const failed = planes_at(batch.syndromes);
  Plane fresh = Plane::zero();
  for_each_variable(code, [&](Index p, const Offset* constraints, auto degree) {
    Counter votes(degree);
    votes.add_each(degree, [&](Index i) { return at(failed, constraints[i]); });
    const Plane flip = votes.above(needed[degree] - 1);
    word[p] ^= flip;
    fresh |= flip & ~votes.above(before[degree] - 1);
  });
  return to_lanes(fresh);
}

}  // namespace TANNERY_ISA

constinit const ChenKernels ChenKernels::TANNERY_ISA = {kernels::TANNERY_ISA::guess};

}  // namespace tannery::kernels
