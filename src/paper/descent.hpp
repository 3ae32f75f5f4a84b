// The first path of the search. While some EasyFlip lowers |U| at every step, no word is met twice, so the
// depth-first search takes the best child each time and needs no stack. Nearly all words that decode never
// leave that path, and there are two quick ways down it: QuickWord and PlaneDescent.
#pragma once

#include "paper/setup.hpp"

namespace tannery::detail {

/// How much of its budget the search for one word has used.
struct Effort {
  std::uint64_t searches = 0;  ///< calls of HardSearch that have ended
  std::uint64_t steps = 0;
};

/// Where a word is on that path.
class Descent {
 public:
  Descent() = default;
  Descent(const PaperSetup& setup, Index unsatisfied)
      : setup_(&setup), unsatisfied_(unsatisfied), goal_(setup.paper.goal(unsatisfied)) {}

  [[nodiscard]] Index unsatisfied() const { return unsatisfied_; }
  [[nodiscard]] const Effort& effort() const { return effort_; }
  /// Whether the next step would be the first of a HardSearch.
  [[nodiscard]] bool at_root() const { return depth_ == 0; }
  /// Whether Algorithm 1's loop has ended.
  [[nodiscard]] bool is_over() const {
    return unsatisfied_ == 0 || effort_.searches == setup_->paper.searches;
  }
  [[nodiscard]] bool may_step() const {
    return effort_.steps < setup_->most_steps && depth_ < setup_->paper.depth;
  }

  /// Steps to the best child, which has this |U|. False, with nothing changed, if that leaves the path.
  bool step(Index unsatisfied) {
    if (unsatisfied >= unsatisfied_ || setup_->paper.pruned(unsatisfied, depth_ + 1)) return false;
    unsatisfied_ = unsatisfied;
    ++effort_.steps;
    ++depth_;
    if (unsatisfied > goal_) return true;
    ++effort_.searches;
    depth_ = 0;
    goal_ = setup_->paper.goal(unsatisfied);
    return true;
  }

 private:
  const PaperSetup* setup_ = nullptr;
  Index unsatisfied_ = 0;
  Index goal_ = 0;
  std::uint64_t depth_ = 0;
  Effort effort_;
};

}  // namespace tannery::detail
