#include "engine/decode_plan.hpp"

#include "engine/limits.hpp"

namespace tannery::detail {

DecodePlan::DecodePlan(const TannerCode& tanner, const DecoderOptions& options, std::vector<Rule> rules)
    : code(tanner),
      length(code.graph().variables()),
      transmitted(code.puncturing().transmitted()),
      max_rounds(options.max_rounds.value_or(kNone)),
      idle_rounds(round_limit(code, options)),
      on_failure(options.on_failure),
      stages(std::move(rules)),
      kernels(choose_kernels(options.isa, length)),
      layout(code),
      punctured(punctured_sums(code)) {}

const EdgeTable& DecodePlan::edges() const {
  const std::lock_guard lock(mutex_);
  return edges_ ? *edges_ : edges_.emplace(code);
}

const kernels::LocatorView& DecodePlan::erasure_locator() const {
  const std::lock_guard lock(mutex_);
  return (erasure_locator_ ? *erasure_locator_
                           : erasure_locator_.emplace(code.inner(), code.inner().radius()))
      .view();
}

std::size_t DecodePlan::first_stage(Index unsatisfied) const {
  std::size_t stage = 0;
  while (stage + 1 < stages.size() && unsatisfied > stages[stage].most_unsatisfied) ++stage;
  return stage;
}

}  // namespace tannery::detail
