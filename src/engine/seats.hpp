#pragma once

#include "engine/lane_syndromes.hpp"
#include "engine/rule.hpp"

namespace tannery::detail {

/// Runs a SeatRule. There are fewer seats than lanes, so the words of a batch queue for them, and one that
/// finishes gives its seat to the next at once.
class Seats {
 public:
  Seats(const TannerCode& code, Words& words)
      : syndromes_(words),
        errors_(code.graph().variables(), words.kernels()),
        zeros_(bytes_for(code.graph().constraints())) {}

  /// The rule's kernels may be wider than those of the batch.
  Outcome run(Words& words, SeatRule& rule, Patience patience);

 private:
  PerLane<Index> heaviest_first(const Words& words, const Lanes& lanes);
  /// Says nothing of which have failed.
  Outcome find_errors(Words& words, Lanes left, SeatRule& rule, Patience patience);

  LaneSyndromes syndromes_;
  PackedLanes errors_;
  std::vector<std::uint8_t> zeros_;  // a syndrome
};

}  // namespace tannery::detail
