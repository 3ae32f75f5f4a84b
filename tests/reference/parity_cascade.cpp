// The stages that `auto` runs on a parity code before min-sum.
#include <algorithm>

#include "reference/one_word.hpp"

namespace tannery::reference {

void OneWordDecoder::plan_cascade() {
  const std::size_t degree = std::ranges::min(code_.variables, {}, &Indices::size).size();
  if (degree == 3 && max_rounds_ >= 2 * 12) stages_.push_back({Algorithm::gallager_b, 12});
  if (degree != 3 && max_rounds_ >= 2 * 3) stages_.push_back({Algorithm::parallel_flip, 3});
  if (degree > 3 && max_rounds_ >= 2 * (3 + 16)) stages_.push_back({Algorithm::gradient, 16});
}

}  // namespace tannery::reference
