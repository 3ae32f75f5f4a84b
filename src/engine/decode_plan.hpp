#pragma once

#include <vector>

#include "batch/plane_sums.hpp"
#include "engine/layout.hpp"
#include "rules/table.hpp"

namespace tannery::detail {

/// What all the workers of a decoder share. The code outlives it.
struct DecodePlan {
  /// Throws if the options do not suit the code or this CPU.
  DecodePlan(const TannerCode& code, const DecoderOptions& options, std::vector<Rule> rules);

  Index length;
  Index transmitted;
  Index max_rounds;  ///< the user's limit on all of a word's rounds, or kNone
  OnFailure on_failure;
  std::vector<Rule> stages;
  const kernels::Table& kernels;
  Layout layout;
  PlaneSums punctured;
};

}  // namespace tannery::detail
