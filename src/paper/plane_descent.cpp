#include "paper/plane_descent.hpp"

namespace tannery::detail {

Lanes send_flips(const PaperSetup& setup, Words& words, const Lanes& lanes, PerLane<Index>& unsatisfied) {
  return words.kernels().cast_votes(words.code(), setup.within_t.view(), words.view(), lanes,
                                    kernels::Ballot::lowest_variable, unsatisfied.data());
}

PlaneDescent::PlaneDescent(const PaperSetup& setup, const EdgeTable& edges, Words& words)
    : setup_(setup),
      search_(setup),
      lone_lanes_(setup.code, edges, words, words.kernels()),
      start_(words.planes()) {
  words.need_votes(words.code().vote_bits);
}

Outcome PlaneDescent::main_decode(Words& words, const Lanes& lanes, Patience patience) {
  constexpr double kUsualSteps = 5;
  const Lanes open = words.kernels().check(words.code(), words.view(), first_unsatisfied_.data()) & lanes;
  if (!any(open)) return {};
  Leavers leavers{.searching = open};
  if (sparse_cost(words, open) > kUsualSteps) {
    start_ = words.planes();
    leavers = descend(words, open, patience);
    if (any(leavers.searching)) words.planes().copy_lanes(start_, leavers.searching);
    for_each_lane(leavers.searching, [&](Index lane) {
      words.rounds().set(lane,
                         words.rounds().spent(lane) - static_cast<Index>(descents_[lane].effort().steps));
    });
  }
  if (any(leavers.searching)) {
    lone_lanes_.run(words, leavers.searching, [&](LoneWord& word) {
      search_.repeat_hard_search(word);
      return true;
    });
  }
  return {last_step(words, open - leavers.unfinished), leavers.unfinished};
}

/// What full searches for these lanes would cost, in steps on planes. The factors are measured.
double PlaneDescent::sparse_cost(const Words& words, const Lanes& lanes) const {
  const Graph& graph = setup_.code.graph();
  double unsatisfied = 0;
  for_each_lane(lanes, [&](Index lane) { unsatisfied += first_unsatisfied_[lane]; });
  const double step = static_cast<double>(graph.edges()) * (graph.variable_degrees().most + 1);
  return unsatisfied * 40 / (step * (words.outgrows_cache() ? 5 : 1));
}

PlaneDescent::Leavers PlaneDescent::descend(Words& words, Lanes lanes, Patience patience) {
  for_each_lane(lanes, [&](Index lane) { descents_[lane] = Descent(setup_, first_unsatisfied_[lane]); });
  Lanes searching{};
  for (;;) {
    Index most_rounds = 0;
    lanes = lanes_where(words.rounds().left(lanes), [&](Index lane) {
      most_rounds = std::max(most_rounds, words.rounds().spent(lane));
      return !descents_[lane].is_over();
    });
    const Lanes may_step = lanes_where(lanes, [&](Index lane) { return descents_[lane].may_step(); });
    searching = searching | (lanes - may_step);
    if (patience.gives_up(may_step, cost_of_restart(most_rounds))) return {searching, may_step};
    if (sparse_cost(words, may_step) <= 1) return {.searching = searching | may_step};
    lanes = step(words, may_step);
    searching = searching | (may_step - lanes);
  }
}

/// Tries EasyFlip with every m, and keeps each lane's best. Returns the lanes that are still on the path.
Lanes PlaneDescent::step(Words& words, const Lanes& lanes) {
  const kernels::Table& kernels = words.kernels();
  PerLane<Index> fewest{};
  send_flips(setup_, words, lanes, fewest);
  PerLane<Index> best_m{};
  PerLane<Index> tried{};
  PerLane<Index> trial{};
  PerLane<Index> counts{};
  for (Index m = setup_.code.graph().variable_degrees().most; m >= 1; --m) {  // ties go to the larger m
    trial.fill(m);
    const Lanes changed = kernels.flip_exactly(words.code(), words.view(), tried.data(), trial.data());
    tried = trial;
    if (!any(changed & lanes)) continue;
    kernels.check(words.code(), words.view(), counts.data());
    for_each_lane(changed & lanes, [&](Index lane) {
      if (counts[lane] >= fewest[lane]) return;
      fewest[lane] = counts[lane];
      best_m[lane] = m;
    });
  }
  kernels.flip_exactly(words.code(), words.view(), tried.data(), best_m.data());
  const Lanes staying = lanes_where(lanes, [&](Index lane) { return descents_[lane].step(fewest[lane]); });
  words.rounds().add(staying);
  return staying;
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
