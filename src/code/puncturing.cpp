#include "code/puncturing.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <queue>
#include <utility>

#include "base/error.hpp"

namespace tannery::detail {

Puncturing::Puncturing(const Graph& graph, std::vector<Index> variables)
    : variables_(std::move(variables)), transmitted_(graph.variables()) {
  if (variables_.empty()) return;
  const Index n = graph.variables();
  std::ranges::sort(variables_);
  if (variables_.back() >= n) fail("the punctured position {} is not below n = {}", variables_.back(), n);
  if (const auto twice = std::ranges::adjacent_find(variables_); twice != variables_.end()) {
    fail("the punctured position {} is repeated", *twice);
  }
  if (variables_.size() == n) fail("all {} positions are punctured, so nothing is transmitted", n);
  transmitted_ -= static_cast<Index>(variables_.size());

  std::vector<bool> unknown(n);
  for (const Index v : variables_) unknown[v] = true;
  Index sent = 0;
  Index withheld = transmitted_;
  for (Index v = 0; v < n; ++v) positions_.push_back(unknown[v] ? withheld++ : sent++);
  solve(graph, std::move(unknown));
}

void Puncturing::solve(const Graph& graph, std::vector<bool> unknown) {
  const auto is_unknown = [&](Index v) -> bool { return unknown[v]; };
  std::vector<Index> unknowns(graph.constraints());
  std::priority_queue<Index, std::vector<Index>, std::greater<>> ready;
  for (Index u = 0; u < graph.constraints(); ++u) {
    unknowns[u] = static_cast<Index>(std::ranges::count_if(graph.rows()[u], is_unknown));
    if (unknowns[u] == 1) ready.push(u);
  }
  while (!ready.empty()) {
    const Index u = ready.top();
    ready.pop();
    if (unknowns[u] != 1) continue;
    const Index v = *std::ranges::find_if(graph.rows()[u], is_unknown);
    std::ranges::remove_copy(graph.rows()[u], std::back_inserter(sources_.entries), v);
    sources_.close();
    solved_.push_back(v);
    checks_.push_back(u);
    unknown[v] = false;
    for (const Index other : graph.columns()[v]) {
      if (--unknowns[other] == 1) ready.push(other);
    }
  }
  if (const auto left = std::ranges::find_if(variables_, is_unknown); left != variables_.end()) {
    fail("no check can solve for the punctured position {}, even in a word without errors; puncture fewer",
         *left);
  }
}

}  // namespace tannery::detail
