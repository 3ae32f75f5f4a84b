#pragma once

#include <functional>

#include "engine/rule.hpp"

namespace tannery::detail {

/// When a cascade wants a second opinion on a word that `iterated` has decoded.
struct Guard {
  /// The first so many constraints, which share no variable.
  Index rows;
  Index radius;
  /// Asked only where `unsatisfied_rows`, as received, is at most the radius, and `flips` is above it. That
  /// counts every single flip, and stops at 4 radius + 3.
  std::function<bool(Index flips, Index unsatisfied_rows)> doubts;

  [[nodiscard]] Index most_flips() const { return 4 * radius + 3; }
};

/// `iterated`, except that a word that the guard doubts has failed.
Rule prepare_guarded_iterated(const TannerCode& code, const DecoderOptions& options, const Guard& guard);

}  // namespace tannery::detail
