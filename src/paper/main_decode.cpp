#include "paper/main_decode.hpp"

#include <utility>

#include "rules/table.hpp"

namespace tannery::detail {
namespace {

constexpr double kUsualSteps = 5;

Index padded_syndrome_bits(Index bits) { return static_cast<Index>(bytes_for(bits)) * 8; }

PlaneSums spread(Index constraints, Index bits) {
  PlaneSums moves;
  for (Index u = 0; u < constraints; ++u) {
    for (Index b = 0; b < padded_syndrome_bits(bits); ++b) {
      if (b < bits) moves.sources.entries.push_back(u * bits + b);
      moves.sources.close();
      moves.targets.push_back(kernels::place(u * padded_syndrome_bits(bits) + (b ^ 7)));
    }
  }
  return moves;
}

SearchLimits limits_for(const TannerCode& code, const DecoderOptions& options) {
  SearchLimits limits{.rounds = options.max_rounds.value_or(kNone)};
  const std::uint64_t steps = options.max_steps.value_or(limit_for_length(300, code.graph().variables()));
  if (steps != 0) limits.steps = steps;
  return limits;
}

}  // namespace

PaperSetup::PaperSetup(const TannerCode& code, const DecoderOptions& options)
    : paper(code, options.delta, options.alpha),
      limits(limits_for(code, options)),
      within_t(code.inner(), paper.t),
      within_radius(code.inner(), code.inner().radius()),
      tables(code, paper.t),
      spread_syndromes(spread(code.graph().constraints(), code.inner().checks.rows())) {}

Lanes send_flips(const PaperSetup& setup, Batch& batch, const Lanes& lanes, PerLane<Index>& unsatisfied) {
  return batch.kernels.cast_votes(batch.code, setup.within_t.view(), batch.view(), lanes,
                                  kernels::Ballot::lowest_variable, unsatisfied.data());
}

MainDecode::MainDecode(std::shared_ptr<const PaperSetup> setup, Batch& batch)
    : setup_(std::move(setup)),
      batch_(batch),
      search_(setup_->tables, setup_->paper, setup_->limits),
      syndromes_(batch.code.constraints.count * padded_syndrome_bits(batch.code.inner.syndrome_bits),
                 batch.kernels) {
  start_ = batch.word;
  batch.need_votes(batch.code.vote_bits);
  batch.need_syndromes();
}

void MainDecode::operator()(const Lanes& lanes) {
  const Lanes open =
      batch_.kernels.store_syndromes(batch_.code, batch_.view(), first_unsatisfied_.data()) & lanes;
  if (!any(open)) return;
  unsatisfied_ = first_unsatisfied_;
  for_each_lane(open,
                [&](Index lane) { descents_[lane] = {.goal = setup_->paper.goal(unsatisfied_[lane])}; });
  Lanes sparse = open;
  if (sparse_cost(open) > kUsualSteps) {
    start_ = batch_.word;
    sparse = descend(open);
    batch_.word.copy_lanes(start_, sparse);
  }
  search_sparsely(sparse);
  last_step(open - batch_.deferred);
}

/// What sparse searches for these lanes would cost, in steps on planes. The factors are measured.
double MainDecode::sparse_cost(const Lanes& lanes) const {
  const SparseTables& tables = setup_->tables;
  double unsatisfied = 0;
  for_each_lane(lanes, [&](Index lane) { unsatisfied += first_unsatisfied_[lane]; });
  const double step = static_cast<double>(tables.graph.edges()) * (tables.graph.variable_degrees().most + 1);
  const bool cached = std::size_t{batch_.code.planes} * batch_.kernels.lanes / 8 <= kernels::kCachedBytes;
  return unsatisfied * (tables.errors.empty() ? 40 : 20) / (step * (cached ? 1 : 5));
}

/// Returns those that the sparse search must take.
Lanes MainDecode::descend(Lanes lanes) {
  const PaperParameters& paper = setup_->paper;
  Lanes sparse{};
  for (Index steps = 0;; ++steps) {
    Index most_rounds = 0;
    lanes = lanes_where(batch_.with_rounds_left(lanes), [&](Index lane) {
      most_rounds = std::max(most_rounds, batch_.rounds[lane]);
      return unsatisfied_[lane] != 0 && descents_[lane].searches < paper.searches;
    });
    const Lanes may_step = lanes_where(lanes, [&](Index lane) {
      return steps < setup_->limits.steps && descents_[lane].depth < paper.depth;
    });
    sparse = sparse | (lanes - may_step);
    if (batch_.try_to_defer(may_step, most_rounds)) return sparse;
    if (sparse_cost(may_step) <= 1) return sparse | may_step;
    send_flips(*setup_, batch_, may_step, unsatisfied_);
    lanes = step(may_step);
    sparse = sparse | (may_step - lanes);
  }
}

/// Tries EasyFlip with every m, and keeps each lane's best. Returns the lanes in which that lowered |U|.
Lanes MainDecode::step(const Lanes& lanes) {
  const PaperParameters& paper = setup_->paper;
  const kernels::Table& kernels = batch_.kernels;
  PerLane<Index> best_m{};
  PerLane<Index> fewest = unsatisfied_;
  PerLane<Index> tried{};
  PerLane<Index> trial{};
  PerLane<Index> counts{};
  for (Index m = setup_->tables.graph.variable_degrees().most; m >= 1; --m) {  // ties go to the larger m
    trial.fill(m);
    const Lanes changed = kernels.flip_exactly(batch_.code, batch_.view(), tried.data(), trial.data());
    tried = trial;
    if (!any(changed & lanes)) continue;
    kernels.check(batch_.code, batch_.view(), counts.data());
    for_each_lane(changed & lanes, [&](Index lane) {
      if (counts[lane] >= fewest[lane]) return;
      fewest[lane] = counts[lane];
      best_m[lane] = m;
    });
  }
  kernels.flip_exactly(batch_.code, batch_.view(), tried.data(), best_m.data());

  return lanes_where(lanes, [&](Index lane) {
    Descent& descent = descents_[lane];
    if (best_m[lane] == 0 || paper.pruned(fewest[lane], descent.depth + 1)) return false;
    unsatisfied_[lane] = fewest[lane];
    ++batch_.rounds[lane];
    ++descent.steps;
    ++descent.depth;
    if (fewest[lane] <= descent.goal) {
      descent = {.goal = paper.goal(fewest[lane]), .searches = descent.searches + 1, .steps = descent.steps};
    }
    return true;
  });
}

/// From the syndromes that the words had at the start.
void MainDecode::search_sparsely(const Lanes& lanes) {
  if (!any(lanes)) return;
  setup_->spread_syndromes.run(batch_.kernels, batch_.syndromes, syndromes_.planes());
  syndromes_.unslice();
  for_each_lane(lanes, [&](Index lane) {
    search_.word().load(syndromes_[lane]);
    batch_.rounds[lane] = search_.main_decode(batch_.rounds[lane] - descents_[lane].steps);
    for (const Index v : search_.word().log()) batch_.word.flip(kernels::place(v), lane);
  });
}

/// Algorithm 1, lines 11-13, and then the check of every constraint that decides the status.
void MainDecode::last_step(const Lanes& lanes) {
  const Lanes open = batch_.unsatisfied(lanes);
  if (!any(open)) return;
  const Lanes with_round_left = batch_.with_rounds_left(open);
  Index settled = 0;
  batch_.kernels.correct_in_turn(batch_.code, setup_->within_radius.view(), batch_.view(), with_round_left,
                                 with_round_left, &settled);
  batch_.count_round(with_round_left);
  batch_.fail(batch_.unsatisfied(open));
}

Rule prepare_deterministic(const TannerCode& code, const DecoderOptions& options) {
  const auto setup = std::make_shared<const PaperSetup>(code, options);
  return [=](Batch& batch) {
    return [main_decode = MainDecode(setup, batch), &batch]() mutable { main_decode(batch.lanes); };
  };
}

}  // namespace tannery::detail
