#pragma once

#include <algorithm>

#include "batch/lanes.hpp"

namespace tannery::detail {

/// The rounds that each word of a batch has had, in all stages, and how many it may have in this one.
class Rounds {
 public:
  [[nodiscard]] Index spent(Index lane) const { return spent_[lane]; }
  [[nodiscard]] Index limit(Index lane) const { return limits_[lane]; }

  /// Counts one round.
  void add(const Lanes& lanes) {
    for_each_lane(lanes, [&](Index lane) { ++spent_[lane]; });
    least_left_ -= Index{least_left_ != 0};
  }
  void set(Index lane, Index spent) {
    spent_[lane] = spent;
    least_left_ = 0;
  }

  /// The lanes that may have another.
  [[nodiscard]] Lanes left(const Lanes& among) const {
    if (least_left_ != 0) return among;
    return lanes_where(among, [&](Index lane) { return spent_[lane] < limits_[lane]; });
  }

  // For the engine.
  void clear() { spent_.fill(0); }
  /// Allows each lane `more` rounds from now, but no more than `in_all`.
  void allow(Index more, Index in_all) {
    Index least = kNone;
    for (std::size_t lane = 0; lane < spent_.size(); ++lane) {
      const Index left = std::min(more, in_all - spent_[lane]);
      limits_[lane] = spent_[lane] + left;
      least = std::min(least, left);
    }
    least_left_ = least;
  }

 private:
  PerLane<Index> spent_{};
  PerLane<Index> limits_{};
  Index least_left_ = 0;  // no lane has fewer left
};

}  // namespace tannery::detail
