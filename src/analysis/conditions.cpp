#include "analysis/conditions.hpp"

#include <algorithm>

#include "paper/parameters.hpp"
#include "rules/table.hpp"

namespace tannery::detail {

std::optional<Index> dowling_gao_t(const TannerCode& code, Fraction delta) {
  const std::int64_t d0 = code.inner().distance;
  const std::int64_t c = code.graph().variable_degrees().most;
  if (delta.numerator * d0 <= delta.denominator) return std::nullopt;
  const std::int64_t t = delta.denominator / delta.numerator + 1;
  if (d0 < 2 * t + c * (t - 1) * (t - 1) - 1) return std::nullopt;
  return static_cast<Index>(t);
}

Index by_majority(const Expander& expander) {
  const auto [p, q] = expander.delta;
  if (expander.size == 0 || !expander.above(3, 4)) return 0;
  return std::min(static_cast<Index>((2 * p - q) * expander.size / q), expander.size - 1);
}

Index by_viderman(const Expander& expander, std::int64_t c) {
  if (c == 0 || !expander.above(1, 2)) return 0;
  const auto [p, q] = expander.delta;
  const std::int64_t h = marks_needed(expander.delta, static_cast<Index>(c));
  const __int128_t scaled = __int128_t{p * c - (c - h) * q} * expander.size;
  return scaled > 0 ? static_cast<Index>((scaled - 1) / (h * q)) : 0;
}

Index by_paper(const TannerCode& code, const Expander& expander) {
  if (!theorem_applies(expander.delta, code.inner().distance)) return 0;
  return PaperParameters(code, expander.delta, expander.alpha).radius;
}

Index by_scores(const TannerCode& code, const Expander& expander) {
  if (!expander.above(2, code.inner().distance)) return 0;
  return PaperParameters(code, expander.delta, expander.alpha, Votes::weighed).radius;
}

std::vector<Condition> conditions(const TannerCode& code, const Expander& expander) {
  const std::int64_t d0 = code.inner().distance;
  const std::int64_t c = code.graph().variable_degrees().most;
  const bool parity = code.inner().is_parity();
  const auto [p, q] = expander.delta;
  const auto condition = [&](std::string_view name, std::string_view statement, bool holds, Index errors) {
    return Condition{name, statement, holds,
                     holds && (expander.size <= 1 || errors <= code.inner().radius())};
  };
  return {
      condition("necessary", "delta d0 > 1", expander.above(1, d0), expander.size),
      condition("paper", "delta d0 > 3", expander.above(3, d0), by_paper(code, expander)),
      condition("dowling_gao", "d0 >= 2t + c (t - 1)^2 - 1 for a t > 1/delta",
                dowling_gao_t(code, expander.delta).has_value(), expander.size),
      condition("zhou_guo", "delta d0 > 2", expander.above(2, d0), expander.size),
      condition("sipser_spielman", "parity, and delta > 3/4", parity && expander.above(3, 4),
                by_majority(expander)),
      condition("viderman", "parity, and delta > 2/3 - 1/(6c)", parity && expander.above(4 * c - 1, 6 * c),
                by_viderman(expander, c)),
      condition("chilappagari", "delta > 1/2, and d0 >= max(2/(2 delta - 1) - 3, 2)",
                d0 >= 2 && (d0 + 3) * (2 * p - q) >= 2 * q, expander.size),
  };
}

}  // namespace tannery::detail
