#include "container/erasure_plan.hpp"

#include <deque>

namespace tannery::detail {
namespace {

class ErasurePlanner {
 public:
  ErasurePlanner(const TannerCode& code, std::vector<bool>& unknown)
      : code_(code),
        unknown_(unknown),
        open_(code.graph().constraints()),
        queued_(code.graph().constraints()) {}

  /// Constraints go in the order in which they became ready, which keeps the chains of sums short. A flip
  /// among the known bits then spoils few others.
  PlaneSums run() {
    for (Index v = 0; v < unknown_.size(); ++v) {
      if (!unknown_[v]) continue;
      for (const Index u : code_.graph().columns()[v]) ++open_[u];
    }
    for (Index u = 0; u < open_.size(); ++u) offer(u);
    for (; !queue_.empty(); queue_.pop_front()) {
      const Index u = queue_.front();
      if (open_[u] != 0) solve(code_.graph().rows()[u]);
      queued_[u] = false;
    }
    return std::move(sums_);
  }

 private:
  void offer(Index u) {
    if (queued_[u] || open_[u] == 0 || open_[u] > code_.inner().redundancy()) return;
    queued_[u] = true;
    queue_.push_back(u);
  }

  /// Gauss-Jordan on the unknown coordinates. A check that is left with one of them gives its value.
  void solve(std::span<const Index> variables) {
    BitMatrix checks = code_.inner().basis_for(static_cast<Index>(variables.size()));
    std::vector<Index> coordinates;
    for (Index i = 0; i < variables.size(); ++i) {
      if (unknown_[variables[i]]) coordinates.push_back(i);
    }
    std::vector<Index> pivots(checks.rows(), kNone);
    for (const Index i : coordinates) {
      Index row = 0;
      while (row < checks.rows() && (pivots[row] != kNone || !checks.get(row, i))) ++row;
      if (row == checks.rows()) continue;
      pivots[row] = i;
      for (Index other = 0; other < checks.rows(); ++other) {
        if (other != row && checks.get(other, i)) add_to(checks[other], checks[row]);
      }
    }
    for (Index row = 0; row < checks.rows(); ++row) {
      if (std::ranges::count_if(coordinates, [&](Index i) { return checks.get(row, i); }) != 1) continue;
      for_each_one(checks[row], [&](Index i) {
        if (i != pivots[row]) sums_.sources.entries.push_back(plane_of(code_, variables[i]));
      });
      fill(variables[pivots[row]]);
    }
  }

  void fill(Index v) {
    sums_.sources.close();
    sums_.targets.push_back(plane_of(code_, v));
    unknown_[v] = false;
    for (const Index u : code_.graph().columns()[v]) {
      --open_[u];
      offer(u);
    }
  }

  const TannerCode& code_;
  std::vector<bool>& unknown_;
  std::vector<Index> open_;  // each constraint's unknown variables
  std::vector<bool> queued_;
  std::deque<Index> queue_;
  PlaneSums sums_;
};

}  // namespace

PlaneSums plan_erasures(const TannerCode& code, std::vector<bool>& unknown) {
  return ErasurePlanner(code, unknown).run();
}

}  // namespace tannery::detail
