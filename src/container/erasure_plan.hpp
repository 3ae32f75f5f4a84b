#pragma once

#include "batch/plane_sums.hpp"

namespace tannery::detail {

/// How to solve for variables that are unknown in every word alike. Since the work is shared, a constraint
/// can afford elimination: it fills about as many bits as it has checks, where its decoder would fill d0 - 1.
/// Sets `unknown` to what is left.
PlaneSums plan_erasures(const TannerCode& code, std::vector<bool>& unknown);

}  // namespace tannery::detail
