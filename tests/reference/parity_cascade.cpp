// The stages that `auto` runs on a parity code before min-sum.
#include <algorithm>

#include "code/access.hpp"
#include "reference/one_word.hpp"
#include "rules/cascade.hpp"

namespace tannery::reference {

void OneWordDecoder::plan_cascade(const Code& code) {
  nearest_ = Nearest::of(code_);
  if (nearest_) return;
  single_flip_.emplace(code_, solving_);
  if (!solving_.empty()) return;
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

bool OneWordDecoder::look_up(Attempt& word) const {
  if ((!nearest_ && !single_flip_) || word.rounds == max_rounds_ || code_.is_codeword(word.x)) return false;
  const bool found =
      nearest_ ? nearest_->correct(word.x, word.unheard) : single_flip_->correct(code_, word.x);
  word.rounds += found ? 1 : 0;
  return found || nearest_;
}

}  // namespace tannery::reference
