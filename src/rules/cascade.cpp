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

std::vector<DecoderOptions> plan_stages(const TannerCode& code, const DecoderOptions& options) {
  if (options.algorithm != Algorithm::automatic) return {options};
  std::vector<DecoderOptions> stages;
  if (code.inner().is_parity()) {
    Index spare = options.max_rounds.value_or(kNone) / 2;  // the strongest stage keeps half of a given limit
    for (const CheapStage& stage : cheap_stages(code)) {
      if (stage.rounds > spare) break;
      spare -= stage.rounds;
      stages.push_back({.algorithm = stage.algorithm, .max_rounds = stage.rounds});
    }
  }
  stages.push_back({.algorithm = strongest_for(code.inner()), .max_rounds = options.max_rounds});
  return stages;
}

Algorithm chosen_algorithm(const TannerCode& code, const DecoderOptions& options) {
  const std::vector<DecoderOptions> stages = plan_stages(code, options);
  return stages.size() == 1 ? stages[0].algorithm : Algorithm::automatic;
}

DecodePlan plan_decoding(const TannerCode& code, const DecoderOptions& options) {
  check_options(code, options, {&options.algorithm, 1});
  std::vector<Rule> rules;
  for (const DecoderOptions& stage : plan_stages(code, options))
    rules.push_back(entry_of(stage.algorithm).prepare(code, stage));
  return {code, options, std::move(rules)};
}

}  // namespace tannery::detail
