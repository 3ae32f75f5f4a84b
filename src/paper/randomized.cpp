// Algorithm 5: flip each variable that receives m flips with probability m / 2c, until MainDecode can take
// over.
#include <memory>

#include "base/random.hpp"
#include "engine/limits.hpp"
#include "paper/plane_descent.hpp"

namespace tannery::detail {
namespace {

/// A coin is uniform below 2c, and m flips beat it with probability m / 2c. All words share it: the proof
/// needs independence within a word only.
class Coins {
 public:
  Coins(const PaperSetup& setup, std::uint64_t seed, Index round)
      : random_(seed, round), sides_(2 * setup.code.graph().variable_degrees().most) {}
  Index operator[](Index v) const { return Random::scale(random_.at(v), sides_); }

 private:
  Random random_;
  Index sides_;
};

struct RandomRounds {
  RandomRounds(const PaperSetup& of, Index limit, std::uint64_t given_seed)
      : setup(of), most(limit), seed(given_seed) {
    constexpr Index kKeptRounds = 32;
    constexpr Index kKeptCoins = 1 << 20;
    kept.resize(std::min({most, kKeptRounds, kKeptCoins / setup.code.graph().variables()}));
    for (Index round = 0; round < kept.size(); ++round) list_picks(round, kept[round]);
  }

  /// The variables whose coins can be beaten, by their coins, so that the kernel's branches are predicted.
  void list_picks(Index round, std::vector<kernels::Pick>& picks) const {
    const Graph& graph = setup.code.graph();
    const Coins coins(setup, seed, round);
    picks.resize(graph.variables());
    std::size_t count = 0;
    for (Index v = 0; v < graph.variables(); ++v) {
      picks[count] = {v, coins[v]};
      count += Index{picks[count].coin < graph.variable_degrees().most};
    }
    picks.resize(count);
    if (round < kept.size()) std::ranges::stable_sort(picks, {}, &kernels::Pick::coin);
  }

  const PaperSetup& setup;
  Index most;
  std::uint64_t seed;
  std::vector<std::vector<kernels::Pick>> kept;  // of the first rounds
};

class RandomizedAlone {
 public:
  explicit RandomizedAlone(const RandomRounds& rounds) : rounds_(rounds), descent_(rounds.setup) {
    if (descent_.quick() != nullptr) return;
    sparse_ = std::make_unique<SparseWord>(rounds.setup);
    picked_.reserve(rounds.setup.code.graph().constraints());
  }

  bool operator()(LoneWord& word) {
    QuickWord* const quick = descent_.quick();
    quick != nullptr ? quick->load(word) : sparse_->load(word);
    for (Index round = 0; round < rounds_.most && word.has_rounds_left(); ++round) {
      const Coins coins(rounds_.setup, rounds_.seed, round);
      const Index unsatisfied = quick != nullptr
                                    ? quick->flip_picked([&](Index v, Index m) { return coins[v] < m; })
                                    : flip_picked(coins);
      ++word.rounds;
      if (unsatisfied > rounds_.setup.paper.hand_over) continue;
      quick != nullptr ? descent_.main_decode(word, unsatisfied) : descent_.main_decode(word);
      return true;
    }
    if (quick != nullptr) word.flip_last(quick->flips());
    return true;
  }

 private:
  Index flip_picked(const Coins& coins) {
    sparse_->cast_votes();
    picked_.clear();
    for (Index m = 1; m <= sparse_->most_votes(); ++m)
      std::ranges::copy_if(sparse_->voted(m), std::back_inserter(picked_),
                           [&](Index v) { return coins[v] < m; });
    sparse_->flip(picked_);
    return sparse_->unsatisfied();
  }

  const RandomRounds& rounds_;
  QuickDescent descent_;
  std::unique_ptr<SparseWord> sparse_;  // where there is no quick word
  std::vector<Index> picked_;
};

class RandomizedOnPlanes {
 public:
  RandomizedOnPlanes(const RandomRounds& rounds, const EdgeTable& edges, Words& words)
      : rounds_(rounds), descent_(rounds.setup, edges, words), alone_(rounds) {
    picks_.reserve(rounds.setup.code.graph().variables());
  }

  Outcome run(Words& words, Patience patience) {
    constexpr double kUsualSteps = 4;
    Lanes active = descent_.count_unsatisfied(words, words.lanes());
    if (descent_.cost_alone(words, active) <= kUsualSteps)
      return {.failed = descent_.lone_lanes().run(words, active, std::ref(alone_))};
    Lanes failed{};
    Lanes handed_over{};
    for (Index round = 0; any(active) && !patience.gives_up(active, cost_of_restart(round)); ++round) {
      const Lanes going_on = round == rounds_.most ? Lanes{} : words.rounds().left(active);
      failed = failed | (active - going_on);
      active = going_on;
      if (!any(active)) break;
      if (round >= rounds_.kept.size()) rounds_.list_picks(round, picks_);
      descent_.trials().flip_picked(words, active,
                                    round < rounds_.kept.size() ? rounds_.kept[round] : picks_);
      descent_.count_unsatisfied(words, active);
      words.rounds().add(active);
      const Lanes moderate = lanes_where(
          active, [&](Index lane) { return descent_.unsatisfied(lane) <= rounds_.setup.paper.hand_over; });
      handed_over = handed_over | moderate;
      active = active - moderate;
    }
    const Outcome rest = any(handed_over) ? descent_.main_decode(words, handed_over, patience) : Outcome{};
    return {failed | rest.failed, active | rest.unfinished};
  }

 private:
  const RandomRounds& rounds_;
  PlaneDescent descent_;
  RandomizedAlone alone_;
  std::vector<kernels::Pick> picks_;
};

}  // namespace

Rule prepare_randomized(const TannerCode& code, const DecoderOptions& options) {
  const auto setup = std::make_shared<const PaperSetup>(code, options);
  const std::optional<Index> bound = options.max_rounds ? std::nullopt : setup->paper.loop_bound;
  const auto rounds = std::make_shared<const RandomRounds>(
      *setup, bound.value_or(round_limit(code, options, kRoundsOfSlowRules)), options.seed);
  const auto on_planes = [setup, rounds,
                          edges = std::make_shared<const EdgeTable>(code)](Words& batch) -> PlaneRule {
    return [rule = std::make_shared<RandomizedOnPlanes>(*rounds, *edges, batch)](
               Words& words, Patience patience) { return rule->run(words, patience); };
  };
  const auto alone = [setup, rounds]() -> LoneRule {
    return [rule = std::make_shared<RandomizedAlone>(*rounds)](LoneWord& word) { return (*rule)(word); };
  };
  return {.on_planes = on_planes, .alone = alone, .most_alone = kNone};
}

}  // namespace tannery::detail
