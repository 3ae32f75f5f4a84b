#include "engine/decode_plan.hpp"

namespace tannery::detail {

DecodePlan::DecodePlan(const TannerCode& code, const DecoderOptions& options, std::vector<Rule> rules)
    : length(code.graph().variables()),
      transmitted(code.puncturing().transmitted()),
      max_rounds(options.max_rounds.value_or(kNone)),
      on_failure(options.on_failure),
      stages(std::move(rules)),
      kernels(choose_kernels(options.isa, length)),
      layout(code),
      punctured(punctured_sums(code)) {}

}  // namespace tannery::detail
