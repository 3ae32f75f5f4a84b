// The stages that `auto` runs on a parity code before min-sum.
#include <algorithm>

#include "code/access.hpp"
#include "reference/one_word.hpp"
#include "rules/cascade.hpp"

namespace tannery::reference {

void OneWordDecoder::plan_cascade(const Code& code) {
  const std::size_t degree = std::ranges::min(code_.variables, {}, &Indices::size).size();
  if (max_rounds_ >= 2 * 6) stages_.push_back({Algorithm::parallel_flip, 6, true});
  if (degree == 3 && max_rounds_ >= 2 * (6 + 12)) stages_.push_back({Algorithm::gallager_b, 12});
  if (degree > 3 && max_rounds_ >= 2 * (6 + 16)) stages_.push_back({Algorithm::gradient, 16});
  // A stage's reach is a measured property of the code, and no part of its rule.
  const detail::TannerCode& inside = detail::tanner_code(code);
  const std::vector<detail::Stage> planned = detail::plan_stages(inside, options_);
  for (Stage& stage : stages_) {
    const detail::Stage& same = *std::ranges::find_if(planned, [&](const detail::Stage& other) {
      return other.algorithm == stage.algorithm && other.max_rounds == stage.rounds;
    });
    stage.reach = same.prepare(inside, same).most_unsatisfied;
  }
}

}  // namespace tannery::reference
