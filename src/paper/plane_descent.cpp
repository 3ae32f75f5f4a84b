#include "paper/plane_descent.hpp"

namespace tannery::detail {

PlaneDescent::PlaneDescent(const PaperSetup& setup, const EdgeTable& edges, Words& words)
    : setup_(setup), alone_(setup), lone_lanes_(setup.code, edges, words, words.kernels()) {
  if (!Trials::fit(setup.code.graph(), words.kernels().lanes)) return;
  trials_ = std::make_unique<Trials>(setup, words);
  start_ = words.planes();
}

Outcome PlaneDescent::main_decode(Words& words, const Lanes& lanes, Patience patience) {
  const Lanes open = count_unsatisfied(words, lanes);
  if (!any(open)) return {};
  Leavers leavers{.searching = open};
  if (cost_alone(words, open) > usual_steps(open)) {
    start_ = words.planes();
    leavers = descend(words, open, patience);
    trials_->keep_chosen(words);
    if (any(leavers.searching)) words.planes().copy_lanes(start_, leavers.searching);
    for_each_lane(leavers.searching, [&](Index lane) {
      words.rounds().set(lane,
                         words.rounds().spent(lane) - static_cast<Index>(descents_[lane].effort().steps));
    });
  }
  const Lanes descended = open - leavers.searching - leavers.unfinished;
  Outcome outcome{any(descended) ? last_step(words, descended) : Lanes{}, leavers.unfinished};
  if (!any(leavers.searching)) return outcome;
  outcome.failed = outcome.failed | lone_lanes_.run(words, leavers.searching, [&](LoneWord& word) {
    alone_.main_decode(word);
    return true;
  });
  return outcome;
}

// The factors in these two are measured.
double PlaneDescent::usual_steps(const Lanes& lanes) const {
  double unsatisfied = 0;
  for_each_lane(lanes, [&](Index lane) { unsatisfied += unsatisfied_[lane]; });
  return 2 + 12 * unsatisfied / count(lanes) / setup_.code.graph().constraints();
}

double PlaneDescent::cost_alone(const Words& words, const Lanes& lanes) const {
  if (!trials_) return 0;
  const Graph& graph = setup_.code.graph();
  double cost = 1.2 * graph.constraints() * count(lanes);
  for_each_lane(lanes, [&](Index lane) { cost += unsatisfied_[lane] * (setup_.votes ? 11.0 : 80.0); });
  const bool is_cached = Trials::bytes(graph, words.kernels().lanes) <= kernels::kCachedBytes;
  return cost /
         (static_cast<double>(graph.edges()) * (graph.variable_degrees().most + 1) * (is_cached ? 1 : 3));
}

PlaneDescent::Leavers PlaneDescent::descend(Words& words, Lanes lanes, Patience patience) {
  for_each_lane(lanes, [&](Index lane) { descents_[lane] = Descent(setup_, unsatisfied_[lane]); });
  Lanes searching{};
  for (Index steps = 0;; ++steps) {
    lanes = lanes_where(words.rounds().left(lanes), [&](Index lane) { return !descents_[lane].is_over(); });
    const Lanes may_step = lanes_where(lanes, [&](Index lane) { return descents_[lane].may_step(); });
    searching = searching | (lanes - may_step);
    if (patience.gives_up(may_step, steps + 2.0)) return {searching, may_step};
    if (cost_alone(words, may_step) <= 1) return {.searching = searching | may_step};
    trials_->try_all(words, may_step);
    lanes =
        lanes_where(may_step, [&](Index lane) { return descents_[lane].step(trials_->choose_best(lane)); });
    words.rounds().add(lanes);
    searching = searching | (may_step - lanes);
  }
}

/// Algorithm 1, lines 11-13, and then the check of every constraint. Returns the lanes that fail it.
Lanes PlaneDescent::last_step(Words& words, const Lanes& lanes) {
  const Lanes open = words.unsatisfied(lanes);
  if (!any(open)) return {};
  const Lanes with_round_left = words.rounds().left(open);
  kernels::Turns turns;
  words.kernels().correct_in_turn(words.code(), setup_.within_radius.view(), words.view(), with_round_left,
                                  with_round_left, turns, nullptr);
  words.rounds().add(with_round_left);
  return words.unsatisfied(open);
}

}  // namespace tannery::detail
