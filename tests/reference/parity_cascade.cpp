// The stages that `auto` runs on a parity code, and on soft values.
#include <algorithm>

#include "code/access.hpp"
#include "reference/one_word.hpp"
#include "rules/cascade.hpp"
#include "rules/single_flip.hpp"

namespace tannery::reference {

void OneWordDecoder::plan_parity_cascade() {
  nearest_ = Nearest::of(code_);
  if (!nearest_) single_flip_.emplace(code_, solving_);
  if (!nearest_ && solving_.empty()) {
    const std::size_t degree = std::ranges::min(code_.variables, {}, &Indices::size).size();
    if (max_rounds_ >= 2 * 6) stages_.push_back({Algorithm::parallel_flip, 6, true});
    if (degree == 3 && max_rounds_ >= 2 * (6 + 12)) stages_.push_back({Algorithm::gallager_b, 12});
    if (degree > 3 && max_rounds_ >= 2 * (6 + 16)) stages_.push_back({Algorithm::gradient, 16});
    find_reaches(false);
  }
  plan_messages(default_limit(50));
}

void OneWordDecoder::plan_soft_cascade() {
  const bool has_blind_stage = max_rounds_ >= 24;
  if (!code_.parity) {
    if (has_blind_stage) stages_.push_back({.algorithm = Algorithm::iterated, .rounds = 6, .is_blind = true});
    return stages_.push_back({Algorithm::chase, options_.max_rounds});
  }
  if (has_blind_stage && solving_.empty() && !Nearest::of(code_) &&
      detail::columns_overlap_little(detail::tanner_code(given_).graph()))
    stages_.push_back(
        {.algorithm = Algorithm::parallel_flip, .rounds = 6, .cautious = true, .is_blind = true});
  find_reaches(true);
  plan_messages(default_limit(30));
}

void OneWordDecoder::plan_messages(std::uint32_t min_sum_rounds) {
  stages_.push_back({Algorithm::min_sum, std::max(min_sum_rounds, options_.max_rounds.value_or(0) / 2)});
  stages_.push_back({Algorithm::sum_product, options_.max_rounds});
}

// A stage's reach is a measured property of the code, and no part of its rule.
void OneWordDecoder::find_reaches(bool is_soft) {
  const detail::TannerCode& inside = detail::tanner_code(given_);
  const std::vector<detail::Stage> planned =
      detail::plan_stages(inside, options_, is_soft ? detail::Received::soft_values : detail::Received::bits);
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
