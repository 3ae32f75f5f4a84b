#include "rules/reach.hpp"

#include <algorithm>

#include "base/random.hpp"
#include "engine/layout.hpp"

namespace tannery::detail {
namespace {

struct Trial {
  Index unsatisfied;
  bool decoded;
};

/// From one error to one for every second check, which no flipping rule corrects. The steps are finest at
/// the light end, where the reach in irregular codes lies. Long codes need few, as their threshold is sharp.
std::vector<Trial> climb_ladder(const TannerCode& code, const Rule& rule) {
  const Graph& graph = code.graph();
  const std::uint64_t rungs = graph.edges() > 1 << 17 ? 64 : 256;
  const std::uint64_t heaviest = std::uint64_t{graph.variables()} * graph.constraints() / graph.edges() / 2;
  const Layout layout(code);
  const kernels::Table& kernels = kernels::portable::kTable;
  Words words(kernels, layout.view(), graph.variables());
  const PlaneRule run = rule.on_planes(words);
  Random random(0);
  std::vector<Trial> trials;
  for (std::uint64_t first = 0; first < rungs; first += kernels.lanes) {
    Planes& planes = words.planes();
    planes.clear();
    for (Index lane = 0; lane < kernels.lanes; ++lane) {
      const std::uint64_t rung = first + lane;
      for (std::uint64_t i = 0; i <= heaviest * rung * rung / (rungs * rungs); ++i)
        planes.flip(kernels::place(random.below(graph.variables())), lane);
    }
    PerLane<Index> unsatisfied;
    kernels.check(layout.view(), words.view(), unsatisfied.data());
    words.give(first_lanes(kernels.lanes));
    words.rounds().clear();
    words.rounds().allow(rule.rounds, kNone);
    const Lanes failed = run(words, Patience()).failed;
    for (Index lane = 0; lane < kernels.lanes; ++lane)
      trials.push_back({unsatisfied[lane], !has(failed, lane)});
  }
  return trials;
}

}  // namespace

Index reach_of(const TannerCode& code, const Rule& rule, int least_percent) {
  std::vector<Trial> trials = climb_ladder(code, rule);
  std::ranges::sort(trials, {},
                    [](const Trial& trial) { return std::pair(trial.unsatisfied, trial.decoded); });
  Index reach = 0;
  int gain = 0;  // since `reach`
  for (const Trial& trial : trials) {
    gain += (trial.decoded ? 100 : 0) - least_percent;
    if (gain <= 0) continue;
    reach = trial.unsatisfied;
    gain = 0;
  }
  return reach;
}

}  // namespace tannery::detail
