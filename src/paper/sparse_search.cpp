#include "paper/sparse_search.hpp"

#include <algorithm>
#include <utility>

namespace tannery::detail {

Index SparseSearch::main_decode(Index rounds) {
  steps_ = 0;
  rounds_ = rounds;
  for (std::uint64_t i = 0; i < paper_.searches && word_.unsatisfied() != 0 && rounds_ < limits_.rounds;
       ++i) {
    if (!hard_search()) break;
  }
  return rounds_;
}

// Depth first over the tree of all (m1, ..., ms), where sequences with a common prefix share its work.
bool SparseSearch::hard_search() {
  const Index goal = paper_.goal(word_.unsatisfied());
  const std::size_t root = word_.log().size();
  visits_.clear();
  visits_.visit(word_.fingerprint(), 0);
  branches_.clear();
  bool within_steps = steps_ < limits_.steps;
  if (within_steps) expand(0);
  while (within_steps && !branches_.empty()) {
    const Branch branch = branches_.back();
    branches_.pop_back();
    if (!deep_flip(branch)) continue;
    if (branch.unsatisfied <= goal || rounds_ + branch.depth == limits_.rounds) {
      rounds_ += static_cast<Index>(branch.depth);
      return branch.unsatisfied <= goal;
    }
    if (branch.depth == paper_.depth) continue;
    within_steps = steps_ < limits_.steps;
    if (within_steps) expand(branch.depth);
  }
  word_.undo(root);
  return false;
}

/// One step: stacks the children of the present word, to be tried by fewest unsatisfied constraints and
/// then by the larger m.
void SparseSearch::expand(std::uint64_t depth) {
  ++steps_;
  const auto first = static_cast<std::ptrdiff_t>(branches_.size());
  word_.cast_votes();
  for (Index m = 1; m <= word_.most_votes(); ++m) {
    if (!word_.voted(m).empty())
      branches_.push_back({depth + 1, word_.unsatisfied_after(word_.voted(m)), m, word_.log().size()});
  }
  std::sort(branches_.begin() + first, branches_.end(), [](const Branch& a, const Branch& b) {
    return std::pair(b.unsatisfied, a.m) < std::pair(a.unsatisfied, b.m);
  });
}

/// Algorithm 3, one turn of its loop: moves to the branch's word. False stands for its bottom, or for a word
/// that was visited at no greater depth.
bool SparseSearch::deep_flip(const Branch& branch) {
  if (paper_.pruned(branch.unsatisfied, branch.depth)) return false;
  word_.undo(branch.parent);
  easy_flip(branch.m);
  return visits_.visit(word_.fingerprint(), branch.depth);
}

/// Algorithm 2: flips the variables that receive exactly m flips.
void SparseSearch::easy_flip(Index m) {
  word_.cast_votes();
  word_.flip(word_.voted(m));
}

}  // namespace tannery::detail
