// What `auto` runs on soft values. The signs take a cheap rule on planes first, for a few rounds.
#include "engine/limits.hpp"
#include "rules/cascade.hpp"
#include "rules/cautious_flip.hpp"
#include "rules/nearest.hpp"
#include "rules/reach.hpp"
#include "rules/single_flip.hpp"
#include "rules/table.hpp"

namespace tannery::detail {
namespace {

constexpr Index kBlindRounds = 6;
constexpr Index kMinSumRounds = 30;

/// In a small or dense matrix, flipping ends in a wrong codeword too often.
bool suits_flipping(const TannerCode& code) {
  return code.puncturing().empty() && !few_independent_checks(code.graph()) &&
         columns_overlap_little(code.graph());
}

Rule blind_flips(const TannerCode& code, const DecoderOptions& options) {
  constexpr int kPercentOfMinSum = 50;
  Rule rule = prepare_cautious_flip(code, options);
  rule.most_unsatisfied = reach_of(code, rule, kPercentOfMinSum);
  rule.is_blind = true;
  return rule;
}

Rule blind_iterated(const TannerCode& code, const DecoderOptions& options) {
  Rule rule = entry_of(Algorithm::iterated).prepare(code, options);
  rule.is_blind = true;
  return rule;
}

}  // namespace

std::vector<Stage> soft_cascade(const TannerCode& code, const DecoderOptions& options) {
  // The stages that use the magnitudes keep most of a given limit.
  const bool has_rounds_to_spare = options.max_rounds.value_or(kNone) >= 4 * kBlindRounds;
  std::vector<Stage> stages;
  if (!code.inner().is_parity()) {
    if (has_rounds_to_spare)
      stages.push_back({{.algorithm = Algorithm::iterated, .max_rounds = kBlindRounds}, blind_iterated});
    stages.push_back({{.algorithm = Algorithm::chase, .max_rounds = options.max_rounds},
                      entry_of(Algorithm::chase).prepare_soft});
    return stages;
  }
  if (has_rounds_to_spare && suits_flipping(code)) {
    stages.push_back(
        {{.algorithm = Algorithm::parallel_flip, .max_rounds = kBlindRounds}, blind_flips, "cautious flips"});
  }
  add_message_passing(stages, options, round_limit(code, {}, kMinSumRounds),
                      entry_of(Algorithm::min_sum).prepare_soft);
  return stages;
}

}  // namespace tannery::detail
