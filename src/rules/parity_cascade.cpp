// What `auto` runs for a parity code: cheap rules for the words within their reach, min-sum, and then
// sum-product.
#include "engine/limits.hpp"
#include "rules/cascade.hpp"
#include "rules/cautious_flip.hpp"
#include "rules/min_sum.hpp"
#include "rules/nearest.hpp"
#include "rules/reach.hpp"
#include "rules/single_flip.hpp"
#include "rules/table.hpp"

namespace tannery::detail {
namespace {

struct CheapStage {
  Algorithm algorithm;
  Rule (*prepare)(const TannerCode&, const DecoderOptions&);
  /// About where a further round would cost more than it saves.
  Index rounds;
  /// About its cost, in percent of min-sum's on the same words.
  int cost;
  std::string_view label = {};
};

std::vector<CheapStage> cheap_stages(const TannerCode& code) {
  if (!code.puncturing().empty()) return {};  // only min-sum can doubt the bits that were solved for
  std::vector<CheapStage> stages = {
      {Algorithm::parallel_flip, prepare_cautious_flip, 6, 30, "cautious flips"}};
  if (code.graph().variable_degrees().least == 3)
    stages.push_back({Algorithm::gallager_b, entry_of(Algorithm::gallager_b).prepare, 12, 70});
  if (code.graph().variable_degrees().least > 3)
    stages.push_back({Algorithm::gradient, entry_of(Algorithm::gradient).prepare, 16, 70});
  return stages;
}

}  // namespace

std::vector<Stage> parity_cascade(const TannerCode& code, const DecoderOptions& options) {
  if (few_independent_checks(code.graph())) return {{{}, prepare_nearest, "nearest codeword"}};
  std::vector<Stage> stages;
  Index spare = options.max_rounds.value_or(kNone) / 2;  // the strongest stage keeps half of a given limit
  for (const CheapStage& stage : cheap_stages(code)) {
    if (stage.rounds > spare) break;
    spare -= stage.rounds;
    const auto prepare = [=](const TannerCode& given, const DecoderOptions& own) {
      Rule rule = stage.prepare(given, own);
      rule.most_unsatisfied =
          std::max(reach_of(given, rule, stage.cost), given.graph().variable_degrees().most);
      return rule;
    };
    stages.push_back({{.algorithm = stage.algorithm, .max_rounds = stage.rounds}, prepare, stage.label});
  }
  // One flipped bit is always corrected in the first round: by the cautious flips, where that is sure.
  if (stages.empty() || !columns_overlap_little(code.graph()))
    stages.insert(stages.begin(), {{}, prepare_single_flip, "single flip"});
  add_message_passing(stages, options, round_limit(code, {}, kRoundsOfMessages), prepare_quickest_min_sum);
  return stages;
}

}  // namespace tannery::detail
