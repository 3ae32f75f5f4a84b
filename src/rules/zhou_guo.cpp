// A constraint at distance 1 <= r < d0 / 2 gives weight d0 - 2r to its lowest differing variable, and a
// variable flips with probability score / (c d0).
//
// No score is ever added up. A coin below c d0 picks one of the variable's constraints and a level below d0,
// and the variable flips if that constraint's weight is above the level, which has the same probability.
#include "base/random.hpp"
#include "engine/layout.hpp"
#include "rules/rounds.hpp"

namespace tannery::detail {
namespace {

void toss_coins(const TannerCode& code, const Random& random, std::vector<kernels::WeightCoin>& coins) {
  const Graph& graph = code.graph();
  const Index c = graph.variable_degrees().most;
  const Index d0 = code.inner().distance;
  for (Index v = 0; v < graph.variables(); ++v) {
    const std::uint64_t bits = random.at(v);
    const Index chosen = Random::scale(bits, c);  // the coin's quotient by d0, without dividing
    const Index level = Random::scale(bits, c * d0) - chosen * d0;
    const std::span<const Index> constraints = graph.columns()[v];
    coins[kernels::place(v)] = {chosen < constraints.size() ? constraints[chosen] : kNone,
                                (d0 - 1 - level) / 2};
  }
}

}  // namespace

Rule prepare_zhou_guo(const TannerCode& code, const DecoderOptions& options) {
  const PlaneLocator locator(code.inner(), code.inner().radius());
  const auto on_planes = [=, &code, seed = options.seed](Words& batch) -> PlaneRule {
    batch.need_votes(1);
    return [=, &code, coins = std::vector<kernels::WeightCoin>(batch.code().planes)](
               Words& words, Patience patience) mutable {
      Index number = 0;
      const auto round = [&](const Lanes& active) {
        toss_coins(code, Random(seed, number++), coins);
        return words.kernels().flip_by_weight(words.code(), locator.view(), words.view(), active,
                                              coins.data());
      };
      // The round has changed the words already, which does not matter to those that start again.
      return run_rounds(words, patience, round, [](const Lanes&) {});
    };
  };
  return {.rounds = round_limit(code, options, kRoundsOfSlowRules), .on_planes = on_planes};
}

}  // namespace tannery::detail
