// The conditions that the theorems put on delta and d0, as the paper's introduction states them.
#pragma once

#include <tannery/tannery.hpp>

#include <string_view>
#include <vector>

#include "code/tanner_code.hpp"

namespace tannery::detail {

/// Every set of at most `size` = floor(alpha n) variables has at least delta c neighbours for each.
struct Expander {
  Index size = 0;
  Fraction alpha;
  Fraction delta;

  /// Whether delta is above a / b.
  [[nodiscard]] bool above(std::int64_t a, std::int64_t b) const {
    return delta.numerator * b > a * delta.denominator;
  }
};

struct Condition {
  std::string_view name;
  std::string_view statement;
  bool holds;
  /// It holds, but only for sets so small that its theorem gives no more errors than the inner code alone.
  bool vacuous;
};

std::vector<Condition> conditions(const TannerCode& code, const Expander& expander);

/// The paper's floor(gamma n).
Index by_paper(const TannerCode& code, const Expander& expander);
/// The same for `zhou-guo-search`.
Index by_scores(const TannerCode& code, const Expander& expander);

/// Sipser and Spielman's (2 delta - 1) alpha n, which must also stay below alpha n.
Index by_majority(const Expander& expander);

/// The erased set stays below alpha n while h |F| < (delta c - c + h) alpha n.
Index by_viderman(const Expander& expander, std::int64_t c);

/// Dowling and Gao's t, the least whole number above 1 / delta, if it meets their condition.
std::optional<Index> dowling_gao_t(const TannerCode& code, Fraction delta);

}  // namespace tannery::detail
