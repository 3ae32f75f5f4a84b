// Lower bounds on a code's minimum distance. docs/guarantees.md has the proofs.
#pragma once

#include <string_view>
#include <vector>

#include "analysis/structure.hpp"
#include "code/tanner_code.hpp"

namespace tannery::detail {

struct DistanceBound {
  Index at_least = 0;
  std::string_view proof;
};

/// Every bound that applies, and at least one. They count the transmitted bits.
std::vector<DistanceBound> distance_bounds(const TannerCode& code, const Structure& structure);

}  // namespace tannery::detail
