#pragma once

#include <mutex>
#include <optional>
#include <vector>

#include "batch/plane_sums.hpp"
#include "engine/layout.hpp"
#include "engine/rule.hpp"

namespace tannery::detail {

/// What all the workers of a decoder share. The code outlives it.
struct DecodePlan {
  /// A word that one of the `rules` fails starts again, from its received bits, in the next. Throws if this
  /// CPU lacks the instruction set.
  DecodePlan(const TannerCode& tanner, const DecoderOptions& options, std::vector<Rule> rules);

  // These are large for some codes, so they are built on first use.
  [[nodiscard]] const EdgeTable& edges() const;
  [[nodiscard]] const kernels::LocatorView& erasure_locator() const;

  /// The stage at which a word with so many unsatisfied constraints starts.
  [[nodiscard]] std::size_t first_stage(Index unsatisfied) const;

  const TannerCode& code;
  Index length;
  Index transmitted;
  Index max_rounds;   ///< the user's limit on all of a word's rounds, or kNone
  Index idle_rounds;  ///< the limit on rounds with erasures that fill nothing
  OnFailure on_failure;
  std::vector<Rule> stages;
  const kernels::Table& kernels;
  Layout layout;
  PlaneSums punctured;

 private:
  mutable std::mutex mutex_;
  mutable std::optional<EdgeTable> edges_;
  mutable std::optional<PlaneLocator> erasure_locator_;
};

}  // namespace tannery::detail
