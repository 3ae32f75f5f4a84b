// The kernel for linear programming. The build compiles it once for each instruction set.
#include "kernels/admm.hpp"

namespace tannery::kernels::TANNERY_ISA {

/// One round in every seat. For any multipliers y, errors with the syndromes cost at least the sum of the
/// negative slacks, less the sum of each check's largest y.z. Cheaper errors than those found would be a
/// whole step cheaper, so there are none if that bound + the step - the cost of those found is positive.
[[gnu::flatten]] void admm_round(const CodeView& code, const AdmmView& view) {
  const AdmmView seats = view;
  Integers found = *integers_at(seats.found) & *integers_at(seats.kept);
  update_variables(seats, found);
  found |= explains_syndromes(code, seats, ~found);
  const bool certifying = any(found);
  ExactSum gap;
  gap.add(*integers_at(seats.steps));
  update_checks(code, seats, certifying, gap);
  for (Index v = 0; certifying && v < seats.length; ++v) {
    gap.add(lesser(reinterpret_cast<const Relaxed*>(seats.variables)[place(v)].slack, Integers{}) -
            (mask_of_bit(seats.errors, v) & integers_at(seats.costs)[place(v)]));
  }
  *integers_at(seats.found) = found;
  *integers_at(seats.certified) = found & gap.is_positive();
}

}  // namespace tannery::kernels::TANNERY_ISA

constinit const tannery::kernels::AdmmKernels tannery::kernels::AdmmKernels::TANNERY_ISA = {
    tannery::kernels::TANNERY_ISA::admm_round};
