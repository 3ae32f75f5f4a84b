// Algorithm 5: flip each variable that receives m flips with probability m / 2c, until MainDecode can take
// over.
#include <utility>

#include "base/random.hpp"
#include "paper/main_decode.hpp"
#include "rules/rounds.hpp"

namespace tannery::detail {
namespace {

class Randomized {
 public:
  Randomized(const std::shared_ptr<const PaperSetup>& setup, Batch& batch, Index max_rounds,
             std::uint64_t seed)
      : setup_(*setup),
        batch_(batch),
        main_decode_(setup, batch),
        max_rounds_(max_rounds),
        seed_(seed),
        coins_(batch.code.planes) {
    constexpr std::size_t kKeptCoins = 1 << 19;
    for (Index round = 0; round < std::min<std::size_t>(max_rounds, kKeptCoins / coins_.size()) && round < 32;
         ++round) {
      toss_coins(round);
      first_coins_.push_back(coins_);
    }
  }

  void operator()() {
    PerLane<Index> unsatisfied{};
    Lanes active = send_flips(setup_, batch_, batch_.lanes, unsatisfied);
    Lanes handed_over{};
    for (Index round = 0; any(active) && !batch_.try_to_defer(active, round); ++round) {
      const Lanes going_on = round == max_rounds_ ? Lanes{} : batch_.with_rounds_left(active);
      batch_.fail(active - going_on);
      active = going_on;
      if (!any(active)) break;
      batch_.kernels.flip_above(batch_.code, batch_.view(), active, coins_of(round));
      send_flips(setup_, batch_, active, unsatisfied);
      batch_.count_round(active);
      const Lanes moderate =
          lanes_where(active, [&](Index lane) { return unsatisfied[lane] <= setup_.paper.hand_over; });
      handed_over = handed_over | moderate;
      active = active - moderate;
    }
    if (any(handed_over)) main_decode_(handed_over);
  }

 private:
  const Index* coins_of(Index round) {
    if (round < first_coins_.size()) return first_coins_[round].data();
    toss_coins(round);
    return coins_.data();
  }

  /// A coin is uniform below 2c, and m flips beat it with probability m / 2c. All lanes share it: the proof
  /// needs independence within a word only.
  void toss_coins(Index round) {
    const Graph& graph = setup_.tables.graph;
    const Index c = graph.variable_degrees().most;
    const Random random(seed_, round);
    for (Index v = 0; v < graph.variables(); ++v) {
      coins_[kernels::place(v)] = std::min(Random::scale(random.at(v), 2 * c), c);
    }
  }

  const PaperSetup& setup_;  // main_decode_ keeps it alive
  Batch& batch_;
  MainDecode main_decode_;
  Index max_rounds_;
  std::uint64_t seed_;
  std::vector<Index> coins_;
  std::vector<std::vector<Index>> first_coins_;  // by round: every batch needs them
};

}  // namespace

Rule prepare_randomized(const TannerCode& code, const DecoderOptions& options) {
  const auto setup = std::make_shared<const PaperSetup>(code, options);
  const Index max_rounds = round_limit(code, options, kRoundsOfSlowRules);
  return [=, seed = options.seed](Batch& batch) { return Randomized(setup, batch, max_rounds, seed); };
}

}  // namespace tannery::detail
