// The schedule that most rules share: rounds until a word is a codeword or the limit is reached.
#pragma once

#include <utility>

#include "engine/limits.hpp"
#include "engine/rule.hpp"
#include "rules/table.hpp"

namespace tannery::detail {

/// A round has two parts. `inspect(active)` returns the active lanes that are not codewords, and leaves the
/// others as they are; `finish(open)` does the rest of the round for the lanes it returned.
template <class Inspect, class Finish>
Outcome run_rounds(Words& words, Patience patience, Inspect inspect, Finish finish) {
  Outcome outcome;
  Lanes active = words.lanes();
  for (Index round = 0;; ++round) {
    const Lanes going_on = words.rounds().left(active);
    if (any(active - going_on)) outcome.failed = outcome.failed | words.unsatisfied(active - going_on);
    if (!any(going_on)) return outcome;
    active = inspect(going_on);
    if (!any(active) || patience.gives_up(active, cost_of_restart(round))) return {outcome.failed, active};
    finish(active);
    words.rounds().add(active);
  }
}

/// For a rule whose round `finish(open)` starts from the syndromes of a parity code.
template <class Finish>
Outcome run_parity_rounds(Words& words, Patience patience, Finish finish) {
  return run_rounds(
      words, patience, [&](const Lanes& active) { return words.store_syndromes(active); }, finish);
}

}  // namespace tannery::detail
