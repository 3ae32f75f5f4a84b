#include "analysis/guarantees.hpp"

#include <fmt/format.h>

#include "analysis/radii.hpp"
#include "base/fraction.hpp"
#include "rules/rounds.hpp"

namespace tannery::detail {
namespace {

/// Asks for more rounds than the default where the proof needs them.
void allow_rounds(DecoderOptions& options, std::uint64_t rounds) {
  if (rounds > kRounds) options.max_rounds = static_cast<Index>(std::min<std::uint64_t>(rounds, kNone));
}

/// The errors that follow from one expander. It adds the options that the proof needs.
Index by_expansion(const TannerCode& code, const Expander& expander, DecoderOptions& options) {
  const Index c = code.graph().variable_degrees().most;
  const std::int64_t radius = code.inner().radius();
  Index errors = 0;
  switch (options.algorithm) {
    case Algorithm::deterministic:
    case Algorithm::zhou_guo_search:
      options.delta = expander.delta;
      options.alpha = expander.alpha;
      options.max_steps = 0;
      return options.algorithm == Algorithm::deterministic ? by_paper(code, expander)
                                                           : by_scores(code, expander);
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
    case Algorithm::chen:
      return by_viderman(expander, c);
    default:
      return 0;
  }
}

/// The inner code's radius or nothing, and why.
Guarantee without_expansion(const TannerCode& code, Algorithm algorithm) {
  const auto [least, most] = code.graph().variable_degrees();
  Guarantee best{0, {.algorithm = algorithm}, "nothing follows from this expansion"};
  if (least != most) best.basis = "the theorems need variables of one degree";
  // Within the inner radius, every constraint decodes to what was sent.
  const bool searches = (entry_of(algorithm).takes & kTakesSearch) != 0;
  if (!searches && least > 0 && code.inner().radius() > 0)
    return {code.inner().radius(), best.options, "the inner code's radius"};
  return best;
}

Guarantee from_expanders(const TannerCode& code, Algorithm algorithm, std::span<const Expander> expanders) {
  if (!code.puncturing().empty())
    return {0, {.algorithm = algorithm}, "the theorems need every bit transmitted"};
  const auto [least, most] = code.graph().variable_degrees();
  Guarantee best = without_expansion(code, algorithm);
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

Guarantee of_iterated(const TannerCode& code, const Structure& structure, Index most_rounds) {
  Guarantee best = without_expansion(code, Algorithm::iterated);
  for (const Radius& radius : iterated_radii(code, structure)) {
    if (radius.errors <= best.errors || radius.rounds > most_rounds) continue;
    best = {radius.errors, {.algorithm = Algorithm::iterated}, radius.basis};
    allow_rounds(best.options, radius.rounds);
  }
  return best;
}

Guarantee of_gmd(const TannerCode& code) {
  return {gmd_radius(code.inner().distance), {.algorithm = Algorithm::gmd}, "the grid: under half of d0^2"};
}

Guarantee of_cascade(const TannerCode& code, const Structure& structure, Index most_rounds) {
  Guarantee best = of_iterated(code, structure, most_rounds);
  if (best.options.max_rounds) *best.options.max_rounds *= 2;  // `iterated` gets half of a given limit
  if (structure.grid && structure.grid->rows_first && of_gmd(code).errors >= best.errors) best = of_gmd(code);
  best.options.algorithm = Algorithm::automatic;
  return best;
}

}  // namespace

Guarantee guarantee_of(Algorithm algorithm, const TannerCode& code, const Structure& structure,
                       std::span<const Expander> expanders) {
  switch (algorithm) {
    case Algorithm::automatic:
      if (code.inner().radius() == 0) break;
      return of_cascade(code, structure, kNone);
    case Algorithm::iterated:
      return of_iterated(code, structure, kNone);
    case Algorithm::gmd:
      return of_gmd(code);
    case Algorithm::anchor:
      return without_expansion(code, algorithm);
    case Algorithm::deterministic:
    case Algorithm::parallel_flip:
    case Algorithm::sipser_spielman:
    case Algorithm::dowling_gao:
    case Algorithm::viderman:
    case Algorithm::chen:
    case Algorithm::zhou_guo_search:
      return from_expanders(code, algorithm, expanders);
    case Algorithm::randomized:
    case Algorithm::zhou_guo:
      return {0, {.algorithm = algorithm}, "its theorem holds with high probability, not for certain"};
    case Algorithm::lp:
      return {0, {.algorithm = algorithm}, "its theorem is for the exact optimum, which it only approaches"};
    case Algorithm::spielman:
      return {0, {.algorithm = algorithm}, "its theorem needs an expansion of each level that is not proved"};
    case Algorithm::chase:
      return {
          0, {.algorithm = algorithm}, "its result depends on the magnitudes, which no theorem here covers"};
    default:
      break;
  }
  return {0, {.algorithm = algorithm}, "none of these theorems covers it"};
}

std::vector<Expander> proved_expanders(const TannerCode& code, const Structure& structure,
                                       std::span<const Bracket> brackets) {
  constexpr Index kLargestSize = 1 << 14;
  const Graph& graph = code.graph();
  const std::int64_t c = std::max<Index>(graph.variable_degrees().most, 1);
  std::vector<Expander> expanders;
  Expander expander{.alpha = {}, .delta = {1, 1}};
  const auto add = [&](const Bracket& bracket) {
    if (expander.above(bracket.at_least, c * bracket.size))
      expander.delta = lowest_terms({bracket.at_least, c * bracket.size});
    expander.size = bracket.size;
    expander.alpha = lowest_terms({bracket.size, graph.variables()});
    expanders.push_back(expander);
  };
  std::ranges::for_each(brackets, add);
  const Index overlap = structure.girth.at_least > 4 ? 1 : graph.variable_degrees().most;
  while (expander.size < std::min(graph.variables(), kLargestSize) &&
         expander.above(2, std::max<Index>(code.inner().distance, 4))) {  // no theorem takes less
    add(bracket_by_formulas(graph, structure, overlap, expander.size + 1));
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

Index default_radius(const TannerCode& code, const Structure& structure) {
  return of_cascade(code, structure, kRounds).errors;
}

std::vector<Guarantee> guarantees(const TannerCode& code, const Structure& structure,
                                  std::span<const Expander> expanders) {
  std::vector<Guarantee> all;
  for (const AlgorithmEntry& entry : algorithms()) {
    if (entry.algorithm != Algorithm::automatic && entry.works_with(code))
      all.push_back(guarantee_of(entry.algorithm, code, structure, expanders));
  }
  all.push_back(guarantee_of(Algorithm::automatic, code, structure, expanders));
  return all;
}

}  // namespace tannery::detail
