// What `auto` runs for any inner code but parity.
#include "rules/cascade.hpp"
#include "rules/table.hpp"

namespace tannery::detail {

std::vector<Stage> tanner_cascade(const TannerCode& code, const DecoderOptions& options) {
  return {named_stage({.algorithm = strongest_for(code.inner()), .max_rounds = options.max_rounds})};
}

}  // namespace tannery::detail
