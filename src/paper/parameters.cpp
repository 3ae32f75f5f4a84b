#include "paper/parameters.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/fraction.hpp"

namespace tannery::detail {
namespace {

using Wide = __uint128_t;

Wide wide(std::int64_t value) { return static_cast<Wide>(value); }
double quotient(std::int64_t a, std::int64_t b) { return to_double({a, b}); }

/// Rounds up, to a count that cannot overflow.
std::uint64_t ceiling(double value) {
  return static_cast<std::uint64_t>(std::clamp(std::ceil(value), 0.0, 0x1p62));
}

Fraction choose_delta(const TannerCode& code, std::optional<Fraction> given) {
  const std::int64_t d0 = code.inner().distance;
  if (!given) {
    if (const std::optional<Fraction> middle = default_delta(code)) return *middle;
    fail(
        "the paper's theorem cannot apply to this code: it needs delta > 3/d0 = 3/{}, and a large graph of "
        "degree c = {} has delta < 1 - 1/c; use the decoder iterated, or assume a delta",
        d0, code.graph().variable_degrees().most);
  }
  const Fraction delta = checked_proportion("delta", *given);
  if (!constants_defined(delta, code.inner().distance)) {
    fail(
        "delta = {} is too small for d0 = {}: the paper's constants need delta > 3/{}, and its theorem "
        "delta d0 > 3; raise it, or use the decoder iterated",
        to_string(delta), d0, d0 + 1);
  }
  return delta;
}

Fraction choose_delta_for_scores(const TannerCode& code, std::optional<Fraction> given) {
  const std::int64_t d0 = code.inner().distance;
  const std::int64_t c = code.graph().variable_degrees().most;
  if (!given && 2 * c >= d0 * (c - 1)) {
    fail(
        "zhou-guo-search needs delta > 2/d0 = 2/{}, and a large graph of degree c = {} has delta < 1 - 1/c; "
        "use the decoder iterated, or assume a delta",
        d0, c);
  }
  if (!given) return lowest_terms({2 * c + d0 * (c - 1), 2 * c * d0});
  const Fraction delta = checked_proportion("delta", *given);
  if (wide(delta.numerator) * wide(d0) <= 2 * wide(delta.denominator))
    fail("delta = {} is too small for d0 = {}: zhou-guo-search needs delta d0 > 2", to_string(delta), d0);
  return delta;
}

/// Solves 1 - (1 - alpha)^d = delta alpha d by bisection, with products alone so that platforms agree.
Fraction random_set_alpha(Fraction delta, Index d) {
  std::int64_t low = 0;
  std::int64_t high = kMaxDenominator;
  while (high - low > 1) {
    const std::int64_t middle = (low + high) / 2;
    const double alpha = quotient(middle, kMaxDenominator);
    double missed = 1;
    for (Index i = 0; i < d; ++i) missed *= 1 - alpha;
    (1 - missed >= to_double(delta) * alpha * d ? low : high) = middle;
  }
  return {low, kMaxDenominator};
}

}  // namespace

std::optional<Fraction> default_delta(const TannerCode& code) {
  const std::int64_t d0 = code.inner().distance;
  const std::int64_t c = code.graph().variable_degrees().most;
  if (3 * c >= d0 * (c - 1)) return std::nullopt;
  return lowest_terms({3 * c + d0 * (c - 1), 2 * c * d0});
}

bool theorem_applies(Fraction delta, Index d0) {
  return wide(delta.numerator) * d0 > 3 * wide(delta.denominator);
}

bool constants_defined(Fraction delta, Index d0) { return theorem_applies(delta, d0 + 1); }

PaperParameters::PaperParameters(const TannerCode& code, std::optional<Fraction> given_delta,
                                 std::optional<Fraction> given_alpha, Votes kind)
    : votes(kind),
      delta(kind == Votes::equal ? choose_delta(code, given_delta)
                                 : choose_delta_for_scores(code, given_delta)),
      alpha(given_alpha ? checked_proportion("alpha", *given_alpha)
                        : random_set_alpha(delta, code.inner().length)),
      d0_(code.inner().distance),
      ratio_{delta.numerator * d0_ - delta.denominator, delta.denominator * (d0_ - 1)} {
  const Mixed c_gamma_n = kind == Votes::equal ? follow_the_paper(code) : follow_zhou_and_guo(code);
  epsilon[4] = to_double(ratio_) * (1 - epsilon[3]);
  const double log_shrink = std::log1p(-epsilon[3]);
  depth = 1 + ceiling(2 * std::log(to_double(ratio_)) / log_shrink);
  constexpr Index kMostTabulated = 4096;
  for (Index u = 0; u <= std::min(code.graph().constraints(), kMostTabulated); ++u)
    goals_.push_back(exact_goal(u));
  if (!given_alpha) return;

  const std::int64_t c = code.graph().variable_degrees().most;
  c_gamma_n_ = c_gamma_n;
  const double gamma_n = c_gamma_n.value() / static_cast<double>(c);
  gamma = gamma_n / code.graph().variables();
  radius = static_cast<Index>(c_gamma_n.whole / c);
  searches = ceiling(std::log(code.inner().radius() / gamma_n) / log_shrink);
  if (kind != Votes::equal) return;
  // Algorithm 5's epsilon, from its proof.
  const double margin = epsilon[0] * to_double(delta) * to_double(delta) / 4;
  const double gain = 3 * margin * (to_double(delta) * (t + 1) - 1) / (4 * t);
  loop_bound = static_cast<Index>(
      std::min<std::uint64_t>(ceiling(std::log(gamma / to_double(alpha)) / std::log1p(-gain)), kNone - 1));
}

PaperParameters::Mixed PaperParameters::follow_the_paper(const TannerCode& code) {
  const auto [p, q] = delta;
  const std::int64_t c = code.graph().variable_degrees().most;
  const std::int64_t d0 = d0_;
  t = static_cast<Index>(q / p);

  // epsilon0 and epsilon1 are half of their upper bounds. epsilon3 is multiplied out, so that nothing
  // cancels.
  const double epsilon0 = std::min(quotient((d0 + 1) * p - 3 * q, 2 * p), quotient((t + 1) * p - q, p)) / 2;
  const double margin = epsilon0 * to_double(delta) * to_double(delta);
  const double epsilon1 = margin / 200;
  const double epsilon2 = epsilon1 / static_cast<double>(c + 1) * quotient((t + 1) * p - q, q * t);
  epsilon = {epsilon0, epsilon1, epsilon2, epsilon2 * (margin - epsilon1 * (1 + margin))};

  // gamma = 2 alpha / (d0 (1 + c delta / 2)), so c gamma n = q * above / below.
  const Wide above = 4 * wide(alpha.numerator) * wide(c) * code.graph().variables();
  const Wide below = wide(alpha.denominator) * wide(d0) * wide(2 * q + c * p);
  hand_over = static_cast<std::uint64_t>(above * wide(p * d0 - q) / (below * wide(d0)));
  return {above * wide(q), below};
}

PaperParameters::Mixed PaperParameters::follow_zhou_and_guo(const TannerCode& code) {
  const auto [p, q] = delta;
  const std::int64_t c = code.graph().variable_degrees().most;
  const auto most = static_cast<double>(c * weight(1));
  t = code.inner().radius();
  // A hair less, so that a threshold that is a whole number is not rounded below it.
  epsilon[3] = 2 * static_cast<double>(c) * quotient(p * d0_ - 2 * q, q) / (most * (most + 1)) * (1 - 1e-9);
  // gamma = alpha / (c + 1 / ratio)
  return {wide(alpha.numerator) * wide(c) * code.graph().variables() * wide(ratio_.numerator),
          wide(alpha.denominator) * (wide(c) * wide(ratio_.numerator) + wide(ratio_.denominator))};
}

Index PaperParameters::exact_goal(Index unsatisfied) const {
  return static_cast<Index>(
      Mixed(wide(ratio_.numerator) * unsatisfied, wide(ratio_.denominator)).floor_after(epsilon[3]));
}

bool PaperParameters::exceeds(const Mixed& start, Index unsatisfied, std::uint64_t k) const {
  return unsatisfied > start.floor_after(-std::expm1(static_cast<double>(k) * std::log1p(-epsilon[3])));
}

PaperParameters::Mixed::Mixed(Wide numerator, Wide denominator)
    : whole(static_cast<std::int64_t>(numerator / denominator)),
      fraction(static_cast<double>(numerator % denominator) / static_cast<double>(denominator)) {}

std::int64_t PaperParameters::Mixed::floor_after(double loss) const {
  return std::max<std::int64_t>(whole + static_cast<std::int64_t>(std::floor(fraction - value() * loss)), 0);
}

}  // namespace tannery::detail
