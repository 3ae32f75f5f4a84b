// Constraints in index order, each replaced at once by the inner codeword within (d0 - 1) / 2, if there is
// one. The rule remembers nothing but the word, so an open word can go on in another batch.
#include "engine/layout.hpp"
#include "rules/rounds.hpp"

namespace tannery::detail {
namespace {

/// Moving a word to another batch costs about three of its rounds. Staying costs all lanes a round, less the
/// constraints that are settled.
bool is_worth_parking(const Batch& batch, const Lanes& open, Index settled) {
  const std::uint64_t constraints = batch.code.constraints.count;
  return batch.may_park && 3 * constraints * count(open) <= (constraints - settled) * batch.kernels.lanes;
}

void decode(Batch& batch, const kernels::LocatorView& locator, Index limit) {
  Index settled = 0;
  Lanes active = batch.lanes;
  for (Index round = 0; any(active); ++round) {
    Lanes correctable = round == limit ? Lanes{} : batch.with_rounds_left(active);
    // Words that were parked have had no rounds but this rule's, though not all as many.
    if (batch.was_parked)
      correctable = lanes_where(correctable, [&](Index lane) { return batch.rounds[lane] < limit; });
    const Lanes open =
        batch.kernels.correct_in_turn(batch.code, locator, batch.view(), active, correctable, &settled);
    batch.fail(open - correctable);
    active = open & correctable;
    batch.count_round(active);
    if (is_worth_parking(batch, active, settled)) batch.parked = std::exchange(active, {});
  }
}

}  // namespace

Rule prepare_iterated(const TannerCode& code, const DecoderOptions& options) {
  const PlaneLocator locator(code.inner(), code.inner().radius());
  const Index limit = round_limit(code, options);
  return [=](Batch& batch) {
    batch.parks = true;
    return [=, &batch] { decode(batch, locator.view(), limit); };
  };
}

}  // namespace tannery::detail
