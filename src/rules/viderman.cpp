// Find erasures and decode: mark the failed checks; erase any variable with at least ceil((2 delta - 1) c)
// marked checks and mark all its checks; repeat; then solve the erasures by peeling.
#include "base/error.hpp"
#include "base/fraction.hpp"
#include "engine/erasures.hpp"
#include "rules/rounds.hpp"

namespace tannery::detail {
namespace {

Outcome erase_and_solve(Words& words, const std::vector<Index>& needed) {
  const Lanes open = words.store_syndromes(words.lanes());
  if (!any(open)) return {};
  words.erased().clear();
  for (Lanes active = words.rounds().left(open); any(active); active = words.rounds().left(active)) {
    active = words.kernels().erase_suspects(words.code(), words.view(), active, needed.data());
    words.rounds().add(active);
  }
  const Lanes solved = fill_erasures(words, {}, open, 1);
  return {.failed = (open - solved) | words.unsatisfied(solved)};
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
  return {.on_planes = [=](Words& batch) -> PlaneRule {
    batch.need_syndromes();
    batch.need_erased();
    return [=](Words& words, Patience) { return erase_and_solve(words, needed); };
  }};
}

}  // namespace tannery::detail
