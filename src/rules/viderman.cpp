// Find erasures and decode: mark the failed checks; erase any variable with at least ceil((2 delta - 1) c)
// marked checks and mark all its checks; repeat; then solve the erasures by peeling.
#include "base/error.hpp"
#include "base/fraction.hpp"
#include "engine/erasure_stage.hpp"
#include "rules/rounds.hpp"

namespace tannery::detail {
namespace {

void decode(Batch& batch, const std::vector<Index>& needed) {
  const kernels::Table& kernels = batch.kernels;
  const Lanes open = kernels.store_syndromes(batch.code, batch.view(), nullptr) & batch.lanes;
  if (!any(open)) return;
  batch.erased.clear();
  for (Lanes active = batch.with_rounds_left(open); any(active); active = batch.with_rounds_left(active)) {
    active = kernels.erase_suspects(batch.code, batch.view(), active, needed.data());
    batch.count_round(active);
  }
  const Lanes solved = fill_erasures(batch, {}, open, 1);
  batch.fail(batch.unsatisfied(solved));
}

}  // namespace

Index marks_needed(Fraction delta, Index degree) {
  const std::int64_t scaled = (2 * delta.numerator - delta.denominator) * degree;
  return static_cast<Index>((scaled + delta.denominator - 1) / delta.denominator);
}

Rule prepare_viderman(const TannerCode& code, const DecoderOptions& options) {
  const Fraction delta = checked_proportion("delta", options.delta.value_or(Fraction{5, 6}));
  if (2 * delta.numerator <= delta.denominator)
    fail("viderman needs delta above 1/2, not {}", to_string(delta));
  std::vector<Index> needed;
  for (Index degree = 0; degree <= code.graph().variable_degrees().most; ++degree) {
    needed.push_back(marks_needed(delta, degree));
  }
  return [=](Batch& batch) {
    batch.need_syndromes();
    batch.need_erased();
    return [=, &batch] { decode(batch, needed); };
  };
}

}  // namespace tannery::detail
