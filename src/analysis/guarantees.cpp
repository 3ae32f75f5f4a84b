#include "analysis/guarantees.hpp"

#include <fmt/format.h>

#include "base/fraction.hpp"
#include "paper/parameters.hpp"
#include "rules/rounds.hpp"

namespace tannery::detail {
namespace {

/// Asks for more rounds than the default where the proof needs them.
void allow_rounds(DecoderOptions& options, std::uint64_t rounds) {
  if (rounds > kRounds) options.max_rounds = static_cast<Index>(std::min<std::uint64_t>(rounds, kNone));
}

/// Sipser and Spielman's (2 delta - 1) alpha n, which must also stay below alpha n.
Index by_majority(const Expander& expander) {
  const auto [p, q] = expander.delta;
  return expander.above(3, 4)
             ? std::min(static_cast<Index>((2 * p - q) * expander.size / q), expander.size - 1)
             : 0;
}

/// The erased set stays below alpha n while h |F| < (delta c - c + h) alpha n.
Index by_viderman(const Expander& expander, std::int64_t c) {
  if (!expander.above(1, 2)) return 0;
  const auto [p, q] = expander.delta;
  const std::int64_t h = marks_needed(expander.delta, static_cast<Index>(c));
  const __int128_t scaled = __int128_t{p * c - (c - h) * q} * expander.size;
  return scaled > 0 ? static_cast<Index>((scaled - 1) / (h * q)) : 0;
}

/// The errors that follow from one expander. It adds the options that the proof needs.
Index by_expansion(const TannerCode& code, const Expander& expander, DecoderOptions& options) {
  const Index c = code.graph().variable_degrees().most;
  const std::int64_t radius = code.inner().radius();
  Index errors = 0;
  switch (options.algorithm) {
    case Algorithm::deterministic:
      if (!theorem_applies(expander.delta, code.inner().distance)) return 0;
      options.delta = expander.delta;
      options.alpha = expander.alpha;
      options.max_steps = 0;
      return PaperParameters(code, expander.delta, expander.alpha).radius;
    case Algorithm::parallel_flip:
      if (code.inner().is_parity()) errors = by_majority(expander);
      if (expander.above(3 * radius + 2, 4 * radius + 2)) errors = expander.size;
      allow_rounds(options, errors);
      return errors;
    case Algorithm::sipser_spielman:
      allow_rounds(options, std::uint64_t{c} * by_majority(expander));
      return by_majority(expander);
    case Algorithm::dowling_gao:
      if (const std::optional<Index> t = dowling_gao_t(code, expander.delta)) {
        options.vote_radius = *t - 1;
        errors = expander.size;
      }
      allow_rounds(options, errors);
      return errors;
    case Algorithm::viderman:
      options.delta = expander.delta;
      return by_viderman(expander, c);
    default:
      return 0;
  }
}

Guarantee best_guarantee(const TannerCode& code, Algorithm algorithm, std::span<const Expander> expanders) {
  const auto [least, most] = code.graph().variable_degrees();
  Guarantee best{0, {.algorithm = algorithm}, "nothing follows from this expansion"};
  if (least != most) best.basis = "the theorems need variables of one degree";
  if (algorithm == Algorithm::randomized || algorithm == Algorithm::zhou_guo) {
    best.basis = "its theorem holds with high probability, not for certain";
    return best;
  }
  if (algorithm == Algorithm::gallager_b || algorithm == Algorithm::gradient ||
      algorithm == Algorithm::min_sum) {
    best.basis = "none of these theorems covers it";
    return best;
  }
  if (!code.puncturing().empty()) {
    best.basis = "the theorems need every bit transmitted";
    return best;
  }
  // Within the inner radius, every constraint decodes to what was sent.
  if (algorithm != Algorithm::deterministic && least > 0 && code.inner().radius() > 0) {
    best = {code.inner().radius(), best.options, "the inner code's radius"};
  }
  for (const Expander& expander : expanders) {
    if (least != most || expander.size == 0 || expander.delta.numerator == 0) continue;
    DecoderOptions options{.algorithm = algorithm};
    const Index errors = by_expansion(code, expander, options);
    if (errors <= best.errors) continue;
    best = {errors, options,
            fmt::format("sets up to {} expand by {}", expander.size, to_string(expander.delta))};
  }
  return best;
}

}  // namespace

std::vector<Expander> proved_expanders(const Graph& graph, std::span<const Bracket> brackets) {
  const std::int64_t c = std::max<Index>(graph.variable_degrees().most, 1);
  std::vector<Expander> expanders;
  Expander expander{.alpha = {}, .delta = {1, 1}};
  for (const Bracket& bracket : brackets) {
    if (expander.above(bracket.at_least, c * bracket.size))
      expander.delta = lowest_terms({bracket.at_least, c * bracket.size});
    expander.size = bracket.size;
    expander.alpha = lowest_terms({bracket.size, graph.variables()});
    expanders.push_back(expander);
  }
  return expanders;
}

Expander most_telling(const TannerCode& code, std::span<const Expander> expanders) {
  Expander chosen = expanders.front();
  for (const Expander& expander : expanders) {
    if (expander.above(3, std::max<Index>(code.inner().distance, 4))) chosen = expander;
  }
  return chosen;
}

bool is_refuted(const Graph& graph, const Expander& expander, std::span<const Bracket> brackets) {
  const std::int64_t c = graph.variable_degrees().most;
  return std::ranges::any_of(brackets, [&](const Bracket& bracket) {
    return bracket.size <= expander.size && expander.above(bracket.at_most, c * bracket.size);
  });
}

std::vector<Guarantee> guarantees(const TannerCode& code, std::span<const Expander> expanders) {
  std::vector<Guarantee> all;
  for (const AlgorithmEntry& entry : algorithms()) {
    if (entry.algorithm != Algorithm::automatic && entry.works_with(code.inner())) {
      all.push_back(best_guarantee(code, entry.algorithm, expanders));
    }
  }
  return all;
}

}  // namespace tannery::detail
