// A round of the iterated decoder, which is also the last step of MainDecode (Algorithm 1, lines 11-13).
#pragma once

#include "kernels/turns.hpp"
#include "kernels/watcher.hpp"

namespace tannery::kernels::TANNERY_ISA {

template <class Schedule>
Lanes take_turns(const CodeView& code, const LocatorView& locator, const BatchView& batch,
                 const Lanes& active, const Lanes& correctable, Turns& turns, Watch* watch) {
  const InnerDecoder inner(code, batch);
  Schedule schedule(code, inner, turns);
  Watcher watcher(watch);
  Plane open = Plane::zero();
  for (Index u = schedule.next(0); u < code.constraints.count; u = schedule.next(u + 1)) {
    const Plane unsatisfied = schedule.check(u) & to_plane(active);
    open |= unsatisfied;
    if (any(unsatisfied)) {
      schedule.correct(u, locator, unsatisfied, unsatisfied & to_plane(correctable), watcher.flips());
    } else {
      schedule.found_satisfied(u);
    }
    watcher.after_turn(u);
  }
  watcher.finish();
  return to_lanes(open);
}

/// Replaces each constraint, in index order, by the inner codeword within the radius, if there is one.
/// Returns the active lanes that were not codewords before. Of those, only the `correctable` ones change.
/// `watch` may be null.
inline Lanes correct_in_turn(const CodeView& code, const LocatorView& locator, const BatchView& batch,
                             const Lanes& active, const Lanes& correctable, Turns& turns, Watch* watch) {
  const auto run = turns.marks != nullptr ? take_turns<MarkedTurns> : take_turns<EveryTurn>;
  return run(code, locator, batch, active, correctable, turns, watch);
}

}  // namespace tannery::kernels::TANNERY_ISA
