#include "rules/cascade.hpp"

#include "base/error.hpp"
#include "rules/table.hpp"

namespace tannery::detail {

Stage named_stage(const DecoderOptions& options) { return {options, entry_of(options.algorithm).prepare}; }

void add_message_passing(std::vector<Stage>& stages, const DecoderOptions& options, Index rounds,
                         Rule (*min_sum)(const TannerCode&, const DecoderOptions&)) {
  const Index limit = options.max_rounds.value_or(kNone);
  const Index own = std::min(std::max(rounds, options.max_rounds.value_or(0) / 2), limit);
  stages.push_back({{.algorithm = Algorithm::min_sum, .max_rounds = own}, min_sum});
  if (own < limit)
    stages.push_back(named_stage({.algorithm = Algorithm::sum_product, .max_rounds = options.max_rounds}));
}

bool has_stages(const TannerCode& code, Algorithm algorithm, Received input) {
  if (algorithm == Algorithm::automatic)
    return input == Received::bits || code.inner().is_parity() || code.inner().radius() > 0;
  return (input == Received::bits ? entry_of(algorithm).prepare : entry_of(algorithm).prepare_soft) !=
         nullptr;
}

std::vector<Stage> plan_stages(const TannerCode& code, const DecoderOptions& options, Received input) {
  if (!has_stages(code, options.algorithm, input))
    fail("the decoder {} needs soft values; for hard bits use auto", name(options.algorithm));
  const bool is_soft = input == Received::soft_values;
  if (options.algorithm != Algorithm::automatic)
    return {is_soft ? Stage{options, entry_of(options.algorithm).prepare_soft} : named_stage(options)};
  if (is_soft) return soft_cascade(code, options);
  return code.inner().is_parity() ? parity_cascade(code, options) : tanner_cascade(code, options);
}

Algorithm chosen_algorithm(const TannerCode& code, const DecoderOptions& options) {
  if (options.algorithm != Algorithm::automatic) return options.algorithm;
  const std::vector<Stage> stages = plan_stages(code, options);
  return stages.size() == 1 ? stages[0].algorithm : Algorithm::automatic;
}

DecodePlan plan_decoding(const TannerCode& code, const DecoderOptions& options, Received input) {
  check_options(code, options, {&options.algorithm, 1});
  std::vector<Rule> rules;
  for (Stage& stage : plan_stages(code, options, input)) {
    stage.isa = options.isa;
    rules.push_back(stage.prepare(code, stage));
  }
  return {code, options, std::move(rules)};
}

}  // namespace tannery::detail
