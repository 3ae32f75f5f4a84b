#include "paper/search.hpp"

#include <algorithm>
#include <utility>

#include "engine/in_turn.hpp"

namespace tannery::detail {

Search::Search(const PaperSetup& setup)
    : setup_(setup),
      within_radius_(setup.within_radius.alone()),
      word_(setup),
      visits_(setup.code.graph().variables()) {
  branches_.reserve(2048);  // enough for the default limit on steps
}

void Search::main_decode(LoneWord& word, const Effort& so_far) {
  repeat_hard_search(word, so_far);
  if (word.unsatisfied() == 0 || !word.has_rounds_left()) return;
  correct_in_turn(word, within_radius_);
  ++word.rounds;
}

void Search::repeat_hard_search(LoneWord& word, const Effort& so_far) {
  word_.load(word);
  effort_ = so_far;
  while (effort_.searches < setup_.paper.searches && word.unsatisfied() != 0 && word.has_rounds_left() &&
         hard_search(word))
    ++effort_.searches;
}

/// Algorithm 4: depth first over the tree of all (m1, ..., ms), where sequences with a common prefix share
/// its work. Unless it finds an acceptable word, or stops at the limit of rounds, it leaves the word as it
/// was.
bool Search::hard_search(LoneWord& lone) {
  const Index goal = setup_.paper.goal(word_.unsatisfied());
  const std::size_t root = word_.log().size();
  branches_.clear();
  bool within_steps = effort_.steps < setup_.most_steps;
  if (within_steps) expand(visits_.start());
  while (within_steps && !branches_.empty()) {
    const Branch branch = branches_.back();
    branches_.pop_back();
    const Visits::Visit visit = deep_flip(branch);
    if (visit == kNone) continue;
    const Index depth = visits_.depth(visit);
    if (branch.unsatisfied <= goal || lone.rounds + depth == lone.most_rounds()) {
      lone.rounds += depth;
      return branch.unsatisfied <= goal;
    }
    if (depth == setup_.paper.depth) continue;
    within_steps = effort_.steps < setup_.most_steps;
    if (within_steps) expand(visit);
  }
  word_.undo(root);
  return false;
}

/// One step: stacks the children of the present word, to be tried by fewest unsatisfied constraints and
/// then by the larger m.
void Search::expand(Visits::Visit visit) {
  ++effort_.steps;
  const auto first = static_cast<std::ptrdiff_t>(branches_.size());
  word_.cast_votes();
  for (Index m = 1; m <= word_.most_votes(); ++m) {
    if (!word_.voted(m).empty())
      branches_.push_back({visit, word_.log().size(), word_.unsatisfied_after(word_.voted(m)), m});
  }
  std::sort(branches_.begin() + first, branches_.end(), [](const Branch& a, const Branch& b) {
    return std::pair(b.unsatisfied, a.m) < std::pair(a.unsatisfied, b.m);
  });
}

/// Algorithm 3, one turn of its loop: moves to the branch's word. kNone stands for its bottom, or for a word
/// that was visited at no greater depth.
Visits::Visit Search::deep_flip(const Branch& branch) {
  if (setup_.paper.pruned(branch.unsatisfied, visits_.depth(branch.parent) + 1)) return kNone;
  word_.undo(branch.flips);
  easy_flip(branch.m);
  return visits_.visit(branch.parent, word_.voted(branch.m));
}

/// Algorithm 2: flips the variables that receive exactly m flips.
void Search::easy_flip(Index m) {
  word_.cast_votes();
  word_.flip(word_.voted(m));
}

}  // namespace tannery::detail
