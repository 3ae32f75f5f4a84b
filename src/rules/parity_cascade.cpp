// What `auto` runs for a parity code.
#include "rules/cascade.hpp"
#include "rules/table.hpp"

namespace tannery::detail {
namespace {

struct CheapStage {
  Algorithm algorithm;
  Index rounds;
};

/// The stages before min-sum. Each stops about where a further round would cost more than it saves.
std::vector<CheapStage> cheap_stages(const TannerCode& code) {
  if (!code.puncturing().empty()) return {};  // only min-sum can doubt the bits that were solved for
  const Index degree = code.graph().variable_degrees().least;
  if (degree < 3) return {{Algorithm::parallel_flip, 3}};
  if (degree == 3) return {{Algorithm::gallager_b, 12}};
  return {{Algorithm::parallel_flip, 3}, {Algorithm::gradient, 16}};
}

}  // namespace

std::vector<Stage> parity_cascade(const TannerCode& code, const DecoderOptions& options) {
  std::vector<Stage> stages;
  Index spare = options.max_rounds.value_or(kNone) / 2;  // the strongest stage keeps half of a given limit
  for (const CheapStage& stage : cheap_stages(code)) {
    if (stage.rounds > spare) break;
    spare -= stage.rounds;
    stages.push_back(named_stage({.algorithm = stage.algorithm, .max_rounds = stage.rounds}));
  }
  stages.push_back(named_stage({.algorithm = Algorithm::min_sum, .max_rounds = options.max_rounds}));
  return stages;
}

}  // namespace tannery::detail
