// Algorithm 5: flip each variable that receives m flips with probability m / 2c, until MainDecode can take
// over.
#include <memory>

#include "base/random.hpp"
#include "engine/limits.hpp"
#include "paper/plane_descent.hpp"
#include "paper/quick_descent.hpp"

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
  Index most;
  std::uint64_t seed;
};

class RandomizedAlone {
 public:
  RandomizedAlone(const PaperSetup& setup, RandomRounds rounds)
      : setup_(setup), rounds_(rounds), descent_(setup) {}

  void run(LoneWord& word) {
    QuickWord& quick = descent_.quick();
    quick.load(word);
    for (Index round = 0; round < rounds_.most && word.has_rounds_left(); ++round) {
      const Coins coins(setup_, rounds_.seed, round);
      const Index unsatisfied = quick.flip_picked([&](Index v, Index m) { return coins[v] < m; });
      ++word.rounds;
      if (unsatisfied <= setup_.paper.hand_over) return descent_.main_decode(word, unsatisfied);
    }
    word.flip_last(quick.flips());
  }

 private:
  const PaperSetup& setup_;
  RandomRounds rounds_;
  QuickDescent descent_;
};

class RandomizedOnPlanes {
 public:
  RandomizedOnPlanes(const PaperSetup& setup, RandomRounds rounds, const EdgeTable& edges, Words& words)
      : setup_(setup), rounds_(rounds), descent_(setup, edges, words), thresholds_(words.code().planes) {}

  Outcome run(Words& words, Patience patience) {
    PerLane<Index> unsatisfied{};
    Lanes active = send_flips(setup_, words, words.lanes(), unsatisfied);
    Lanes failed{};
    Lanes handed_over{};
    for (Index round = 0; any(active) && !patience.gives_up(active, cost_of_restart(round)); ++round) {
      const Lanes going_on = round == rounds_.most ? Lanes{} : words.rounds().left(active);
      failed = failed | (active - going_on);
      active = going_on;
      if (!any(active)) break;
      words.kernels().flip_above(words.code(), words.view(), active, thresholds_of(round));
      send_flips(setup_, words, active, unsatisfied);
      words.rounds().add(active);
      const Lanes moderate =
          lanes_where(active, [&](Index lane) { return unsatisfied[lane] <= setup_.paper.hand_over; });
      handed_over = handed_over | moderate;
      active = active - moderate;
    }
    const Outcome rest = any(handed_over) ? descent_.main_decode(words, handed_over, patience) : Outcome{};
    return {failed | rest.failed, active | rest.unfinished};
  }

 private:
  const Index* thresholds_of(Index round) {
    const Graph& graph = setup_.code.graph();
    const Coins coins(setup_, rounds_.seed, round);
    for (Index v = 0; v < graph.variables(); ++v)
      thresholds_[kernels::place(v)] = std::min(coins[v], graph.variable_degrees().most);
    return thresholds_.data();
  }

  const PaperSetup& setup_;
  RandomRounds rounds_;
  PlaneDescent descent_;
  std::vector<Index> thresholds_;
};

}  // namespace

Rule prepare_randomized(const TannerCode& code, const DecoderOptions& options) {
  const auto setup = std::make_shared<const PaperSetup>(code, options);
  const RandomRounds rounds{setup->paper.loop_bound && !options.max_rounds
                                ? *setup->paper.loop_bound
                                : round_limit(code, options, kRoundsOfSlowRules),
                            options.seed};
  if (setup->votes) {
    return {.alone = [=]() -> LoneRule {
      return [rule = std::make_shared<RandomizedAlone>(*setup, rounds)](LoneWord& word) {
        rule->run(word);
        return true;
      };
    }};
  }
  return {.on_planes = [=, edges = std::make_shared<const EdgeTable>(code)](Words& batch) -> PlaneRule {
    return [rule = std::make_shared<RandomizedOnPlanes>(*setup, rounds, *edges, batch)](
               Words& words, Patience patience) { return rule->run(words, patience); };
  }};
}

}  // namespace tannery::detail
