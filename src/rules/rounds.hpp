// The schedule that most rules share: rounds until a word is a codeword or the limit is reached.
#pragma once

#include <utility>

#include "rules/table.hpp"

namespace tannery::detail {

/// Default limits at n = 4096.
inline constexpr Index kRounds = 20;
inline constexpr Index kRoundsOfMessages = 50;
inline constexpr Index kRoundsOfSlowRules = 200;

/// A rule's own limit: the one that was given, or its default.
inline Index round_limit(const TannerCode& code, const DecoderOptions& options, Index at_4096 = kRounds) {
  return options.max_rounds.value_or(limit_for_length(at_4096, code.graph().variables()));
}

/// A round has two parts. `inspect(active)` returns the active lanes that are not codewords, and leaves the
/// others as they are; `finish(open)` does the rest of the round for the lanes it returned.
template <class Inspect, class Finish>
void run_rounds(Batch& batch, Index limit, Inspect inspect, Finish finish) {
  Lanes active = batch.lanes;
  for (Index round = 0;; ++round) {
    const Lanes going_on = round == limit ? Lanes{} : batch.with_rounds_left(active);
    if (any(active - going_on)) batch.fail(batch.unsatisfied(active - going_on));
    if (!any(going_on)) return;
    active = inspect(going_on);
    if (!any(active) || batch.try_to_defer(active, round)) return;
    finish(active);
    batch.count_round(active);
  }
}

/// For a rule whose round `finish(open)` starts from the syndromes of a parity code.
template <class Finish>
void run_parity_rounds(Batch& batch, Index limit, Finish finish) {
  const auto inspect = [&](const Lanes& active) {
    return batch.kernels.store_syndromes(batch.code, batch.view(), nullptr) & active;
  };
  run_rounds(batch, limit, inspect, finish);
}

}  // namespace tannery::detail
