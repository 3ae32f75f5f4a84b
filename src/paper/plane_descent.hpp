// MainDecode on a batch, where locating errors is too slow for one word at a time. Lanes go down the first
// path together, each choosing its own m. A lane that leaves it starts again in the full search, and so do
// all lanes where the errors are so few that it is the faster way.
#pragma once

#include <memory>

#include "engine/lone_lanes.hpp"
#include "paper/search.hpp"

namespace tannery::detail {

/// Sends the flips of Algorithms 2 and 5. Returns the lanes that are not codewords, and counts their |U|.
Lanes send_flips(const PaperSetup& setup, Words& words, const Lanes& lanes, PerLane<Index>& unsatisfied);

class PlaneDescent {
 public:
  /// The setup and the edges outlive it.
  PlaneDescent(const PaperSetup& setup, const EdgeTable& edges, Words& words);

  Outcome main_decode(Words& words, const Lanes& lanes, Patience patience);

 private:
  struct Leavers {
    Lanes searching{};
    Lanes unfinished{};
  };

  [[nodiscard]] double sparse_cost(const Words& words, const Lanes& lanes) const;
  Leavers descend(Words& words, Lanes lanes, Patience patience);
  Lanes step(Words& words, const Lanes& lanes);
  Lanes last_step(Words& words, const Lanes& lanes);

  const PaperSetup& setup_;
  Search search_;
  LoneLanes lone_lanes_;
  Planes start_;
  PerLane<Index> first_unsatisfied_{};
  PerLane<Descent> descents_{};
};

}  // namespace tannery::detail
