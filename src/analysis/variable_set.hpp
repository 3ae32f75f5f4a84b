#pragma once

#include <algorithm>
#include <vector>

#include "code/graph.hpp"

namespace tannery::detail {

/// A set of variables that keeps count of its neighbours.
class VariableSet {
 public:
  explicit VariableSet(const Graph& graph)
      : graph_(graph), is_member_(graph.variables()), seen_by_(graph.constraints()) {}

  [[nodiscard]] const std::vector<Index>& members() const { return members_; }
  [[nodiscard]] Index size() const { return static_cast<Index>(members_.size()); }
  [[nodiscard]] bool has(Index v) const { return is_member_[v]; }
  /// |N(S)|
  [[nodiscard]] Index neighbours() const { return neighbours_; }
  /// How many of v's constraints see exactly this many members.
  [[nodiscard]] Index constraints_seeing(Index v, Index members) const {
    return static_cast<Index>(
        std::ranges::count_if(graph_.columns()[v], [&](Index u) { return seen_by_[u] == members; }));
  }
  [[nodiscard]] Index seen_by(Index u) const { return seen_by_[u]; }

  void add(Index v) {
    members_.push_back(v);
    is_member_[v] = true;
    for (const Index u : graph_.columns()[v]) neighbours_ += Index{seen_by_[u]++ == 0};
  }
  void remove(Index v) {
    std::erase(members_, v);
    is_member_[v] = false;
    for (const Index u : graph_.columns()[v]) neighbours_ -= Index{--seen_by_[u] == 0};
  }

 private:
  const Graph& graph_;
  std::vector<Index> members_;
  std::vector<bool> is_member_;
  std::vector<Index> seen_by_;
  Index neighbours_ = 0;
};

}  // namespace tannery::detail
