#include "rules/cascade.hpp"

#include "rules/table.hpp"

namespace tannery::detail {

Stage named_stage(const DecoderOptions& options) { return {options, entry_of(options.algorithm).prepare}; }

std::vector<Stage> plan_stages(const TannerCode& code, const DecoderOptions& options) {
  if (options.algorithm != Algorithm::automatic) return {named_stage(options)};
  return code.inner().is_parity() ? parity_cascade(code, options) : tanner_cascade(code, options);
}

Algorithm chosen_algorithm(const TannerCode& code, const DecoderOptions& options) {
  const std::vector<Stage> stages = plan_stages(code, options);
  return stages.size() == 1 ? stages[0].algorithm : Algorithm::automatic;
}

DecodePlan plan_decoding(const TannerCode& code, const DecoderOptions& options) {
  check_options(code, options, {&options.algorithm, 1});
  std::vector<Rule> rules;
  for (const Stage& stage : plan_stages(code, options)) rules.push_back(stage.prepare(code, stage));
  return {code, options, std::move(rules)};
}

}  // namespace tannery::detail
