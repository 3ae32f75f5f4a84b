// MainDecode on a batch. Lanes go down the first path together, each choosing its own m. A lane that leaves
// it starts again alone, and so do all lanes where the errors are so few that this is the faster way.
#pragma once

#include <optional>

#include "engine/lone_lanes.hpp"
#include "paper/quick_descent.hpp"
#include "paper/trials.hpp"

namespace tannery::detail {

class PlaneDescent {
 public:
  /// The setup and the edges outlive it.
  PlaneDescent(const PaperSetup& setup, const EdgeTable& edges, Words& words);

  Outcome main_decode(Words& words, const Lanes& lanes, Patience patience);

  /// Stores the syndromes and counts each lane's |U|. Returns the lanes of `among` that are not codewords.
  Lanes count_unsatisfied(Words& words, const Lanes& among) {
    return words.count_syndromes(among, unsatisfied_);
  }
  [[nodiscard]] Index unsatisfied(Index lane) const { return unsatisfied_[lane]; }
  /// Then: what MainDecode on these lanes would cost alone, in steps on planes. It is 0 if there are no
  /// trials.
  [[nodiscard]] double cost_alone(const Words& words, const Lanes& lanes) const;

  Trials& trials() { return *trials_; }
  LoneLanes& lone_lanes() { return lone_lanes_; }

 private:
  struct Leavers {
    Lanes searching{};
    Lanes unfinished{};
  };

  [[nodiscard]] double usual_steps(const Lanes& lanes) const;
  Leavers descend(Words& words, Lanes lanes, Patience patience);
  Lanes last_step(Words& words, const Lanes& lanes);

  const PaperSetup& setup_;
  QuickDescent alone_;
  LoneLanes lone_lanes_;
  std::unique_ptr<Trials> trials_;
  Planes start_;
  PerLane<Index> unsatisfied_{};
  PerLane<Descent> descents_{};
};

}  // namespace tannery::detail
