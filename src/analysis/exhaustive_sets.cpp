#include "analysis/expansion.hpp"

namespace tannery::detail {
namespace {

/// Meets each set once, from its lowest variable. A candidate that has had its turn stays out of the later
/// branches, and a branch ends once it cannot beat the best set so far.
class SetSearch {
 public:
  SetSearch(const Graph& graph, Among among, Index overlap, Bracket& bracket, const Deadline& deadline)
      : graph_(graph),
        among_(among),
        bracket_(bracket),
        deadline_(deadline),
        set_(graph),
        listed_(graph.variables()),
        still_to_come_(bracket.size + 1) {
    const std::uint64_t least = graph.variable_degrees().least;
    for (Index size = bracket.size; size-- > 0;) {
      still_to_come_[size] =
          still_to_come_[size + 1] + least - std::min(least, std::uint64_t{overlap} * size);
    }
  }

  bool run() {
    if (among_ == Among::all_sets) {
      for (Index v = 0; v < graph_.variables(); ++v) candidates_.push_back(v);
      extend(0);
    }
    for (Index root = 0; among_ == Among::connected_sets && root < graph_.variables() && !out_of_time_;
         ++root) {
      listed_[root] = true;  // for good, which keeps it out of the sets of later roots
      candidates_.assign(1, root);
      extend(0);
    }
    return !out_of_time_;
  }

 private:
  void extend(std::size_t first) {
    const std::size_t end = candidates_.size();
    for (std::size_t i = first; i < end && !out_of_time_ && bracket_.at_least < bracket_.at_most; ++i) {
      if (++tried_ % 4096 == 0 && deadline_.passed()) out_of_time_ = true;
      const Index v = candidates_[i];
      if (set_.neighbours() + set_.constraints_seeing(v, 0) + still_to_come_[set_.size() + 1] >=
          bracket_.at_most)
        continue;
      set_.add(v);
      if (set_.size() == bracket_.size) {
        bracket_.offer(set_);
      } else {
        if (among_ == Among::connected_sets) list_neighbours(v);
        extend(i + 1);
        for (; candidates_.size() > end; candidates_.pop_back()) listed_[candidates_.back()] = false;
      }
      set_.remove(v);
    }
  }

  void list_neighbours(Index v) {
    for (const Index u : graph_.columns()[v]) {
      if (set_.seen_by(u) > 1) continue;
      for (const Index other : graph_.rows()[u]) {
        if (!listed_[other]) candidates_.push_back(other);
        listed_[other] = true;
      }
    }
  }

  const Graph& graph_;
  Among among_;
  Bracket& bracket_;
  const Deadline& deadline_;
  VariableSet set_;
  std::vector<Index> candidates_;
  std::vector<bool> listed_;
  std::vector<std::uint64_t> still_to_come_;  // the least that the remaining variables add, by present size
  std::uint64_t tried_ = 0;
  bool out_of_time_ = false;
};

}  // namespace

bool exhaust_sets(const Graph& graph, Among among, Index overlap, Bracket& bracket,
                  const Deadline& deadline) {
  return SetSearch(graph, among, overlap, bracket, deadline).run();
}

}  // namespace tannery::detail
