#include "analysis/report.hpp"

#include "analysis/defeat.hpp"
#include "analysis/distance_bounds.hpp"
#include "analysis/hostile.hpp"
#include "analysis/light_codewords.hpp"
#include "analysis/theorems_report.hpp"
#include "base/error.hpp"
#include "base/fraction.hpp"
#include "code/access.hpp"
#include "code/limits.hpp"
#include "paper/parameters.hpp"
#include "rules/cascade.hpp"
#include "rules/table.hpp"

namespace tannery::detail {
namespace {

template <class T>
Report or_null(const std::optional<T>& value) {
  return value ? Report(*value) : Report();
}

/// --alpha and --delta together are an assumption about the graph.
std::optional<Expander> assumption(const DecoderOptions& options, std::size_t length) {
  const bool for_decoder_only =
      options.delta && !options.alpha && (entry_of(options.algorithm).takes & kTakesDelta) != 0;
  if (for_decoder_only || (!options.delta && !options.alpha)) return std::nullopt;
  if (!options.delta || !options.alpha) fail("to assume an expansion, give both --alpha and --delta");
  const Fraction alpha = checked_proportion("alpha", *options.alpha);
  const auto size =
      static_cast<Index>(alpha.numerator * static_cast<std::int64_t>(length) / alpha.denominator);
  return Expander{size, alpha, checked_proportion("delta", *options.delta)};
}

/// The decoder gets the assumption only as far as it has a use for it.
Decoder decoder_under_test(const Code& code, DecoderOptions options) {
  const unsigned takes = entry_of(options.algorithm).takes;
  if ((takes & kTakesDelta) == 0) options.delta.reset();
  if ((takes & kTakesSearch) == 0) options.alpha.reset();
  return Decoder(code, options);
}

std::vector<Bracket> add_graph(Report& facts, const Graph& graph, const Structure& structure, Index max_size,
                               std::uint64_t seed, const Deadline& deadline) {
  facts["girth"] = or_null(structure.girth.length);
  facts["girth_is_exact"] = structure.girth.exact;
  facts["second_singular_value"] = structure.second ? Report(structure.second->value) : Report();
  std::vector<Bracket> brackets = bracket_expansion(graph, structure, max_size, seed, deadline);
  for (Bracket& bracket : brackets) {
    std::ranges::sort(bracket.witness);
    facts["expansion"].push_back({{"size", bracket.size},
                                  {"at_least", bracket.at_least},
                                  {"at_most", bracket.at_most},
                                  {"proof", bracket.proof},
                                  {"witness", bracket.witness}});
  }
  return brackets;
}

/// A decoder that corrects any e errors shows a distance of 2e + 1.
DistanceBound best_distance_bound(const TannerCode& code, const Structure& structure,
                                  std::span<const Guarantee> proved) {
  std::vector<DistanceBound> bounds = distance_bounds(code, structure);
  for (const Guarantee& guarantee : proved)
    bounds.push_back({std::min(2 * guarantee.errors + 1, code.puncturing().transmitted()), "decoding"});
  return *std::ranges::max_element(bounds, {}, &DistanceBound::at_least);
}

/// Where the search for a defeat starts, as positions in a word. A codeword's two halves have one syndrome,
/// so one of them defeats any decoder.
std::vector<Pattern> hints_for(const TannerCode& code, const std::optional<Grid>& grid,
                               std::span<const Bracket> brackets, const Pattern& inner_codeword,
                               const Pattern& codeword, std::uint64_t seed, const Deadline& deadline) {
  constexpr int kColumns = 16;
  const Index beyond = code.inner().radius() + 1;
  Random random(seed);
  std::vector<Pattern> hints;
  if (grid && beyond > 1) {
    hints = stalling_patterns(code.graph(), *grid, beyond, random, deadline);
    for (int i = 0; i < kColumns; ++i)
      hints.push_back(undecided_column(code.graph(), *grid, inner_codeword, beyond, random));
  }
  for (const Bracket& bracket : brackets) hints.push_back(as_transmitted(code.puncturing(), bracket.witness));
  const auto middle = codeword.begin() + std::ssize(codeword) / 2;
  hints.emplace_back(codeword.begin(), middle);
  hints.emplace_back(middle, codeword.end());
  return hints;
}

/// What is proved for the decoder under test, with the very options that it has.
Index radius_of(const DecoderOptions& options, std::span<const Guarantee> proved) {
  for (const Guarantee& guarantee : proved) {
    if (guarantee.options.algorithm == options.algorithm && as_flags(guarantee.options) == as_flags(options))
      return guarantee.errors;
  }
  return 0;
}

Report describe_defeat(const Defeat& defeat, const Decoder& decoder, Index radius) {
  const bool found = !defeat.pattern.empty();
  return {{"decoder", name(decoder.algorithm())},
          {"exhausted_weight", defeat.exhausted},
          {"weight", found ? Report(defeat.pattern.size()) : Report()},
          {"lightest", defeat.pattern.size() == defeat.exhausted + 1},
          {"outcome", found ? Report(defeat.undetected ? "wrong" : "failed") : Report()},
          {"pattern", defeat.pattern},
          {"proved_radius", radius},
          {"tight", defeat.pattern.size() == std::max(radius, defeat.exhausted) + 1}};
}

}  // namespace

Report describe_code(const Code& code) {
  const TannerCode& inside = tanner_code(code);
  const auto range = [](DegreeRange degrees) { return Report::array({degrees.least, degrees.most}); };
  std::vector<std::string_view> stages;
  for (const Stage& stage : plan_stages(inside, {})) stages.push_back(stage.name());
  Report facts = {{"n", code.length()},
                  {"transmitted", code.transmitted_length()},
                  {"k", nullptr},
                  {"rate", nullptr},
                  {"constraints", code.constraints()},
                  {"edges", code.edges()},
                  {"variable_degrees", range(inside.graph().variable_degrees())},
                  {"constraint_degrees", range(inside.graph().constraint_degrees())},
                  {"inner", inside.inner().description()},
                  {"inner_distance", inside.inner().distance},
                  {"auto_decoder", fmt::format("{}", fmt::join(stages, ", "))},
                  {"default_delta", nullptr},
                  {"proved_radius", nullptr}};
  if (inside.inner().radius() > 0)
    facts["proved_radius"] = default_radius(inside, quick_structure(inside.graph()));
  if (const std::optional<Fraction> delta = default_delta(inside)) facts["default_delta"] = to_string(*delta);
  try {
    facts["k"] = code.dimension();
    facts["rate"] = static_cast<double>(code.dimension()) / static_cast<double>(code.transmitted_length());
  } catch (const TooLargeToEncode& error) {
    facts["note"] = error.what();
  }
  return facts;
}

Report analyze_code(const Code& code, const DecoderOptions& options, Index max_size, const Deadline& budget) {
  const TannerCode& inside = tanner_code(code);
  const std::optional<Expander> assumed = assumption(options, code.length());
  const Decoder decoder = decoder_under_test(code, options);
  const double seconds = budget.seconds_left();
  Report facts = describe_code(code);
  const double rank_seconds = seconds - budget.seconds_left();
  const Deadline deadline = budget.in(seconds);  // finding the rank is not part of the budget

  const Structure structure = find_structure(inside.graph(), deadline.part(0.5));
  if (inside.inner().radius() > 0) facts["proved_radius"] = default_radius(inside, structure);
  const std::vector<Bracket> brackets =
      add_graph(facts, inside.graph(), structure, max_size, options.seed, deadline.part(0.25));
  std::vector<Guarantee> proved = add_theorems(facts, inside, structure, brackets, assumed);
  if (assumed) proved = guarantees(inside, structure, proved_expanders(inside, structure, brackets));

  const DistanceBound bound = best_distance_bound(inside, structure, proved);
  const Pattern inner_codeword = light_inner_codeword(inside.inner(), options.seed, deadline.part(0.05));
  CodewordSearch search{code, decoder, bound.at_least};
  if (structure.grid) search.try_block(*structure.grid, inner_codeword);
  search.try_information_sets(options.seed, deadline.part(0.25));
  // Setting up an encoder takes about as long as finding the rank.
  const double encoder_seconds = rank_seconds + 2e-7 * static_cast<double>(code.edges());
  if (search.lightest.empty() && !facts["k"].is_null() && 2 * encoder_seconds < deadline.seconds_left())
    search.try_encoding();

  const std::vector<Pattern> hints = hints_for(inside, structure.grid, brackets, inner_codeword,
                                               search.lightest, options.seed, deadline.part(0.1));
  const Index radius = radius_of(options, proved);
  const Defeat defeat = find_defeat(code, decoder, hints, radius, options.seed, deadline);
  if (defeat.undetected) search.try_decoding(defeat.pattern);
  facts["distance"] = {{"at_least", bound.at_least},
                       {"proof", bound.proof},
                       {"at_most", search.lightest.empty() ? Report() : Report(search.lightest.size())},
                       {"witness", search.lightest}};
  facts["search"] = describe_defeat(defeat, decoder, radius);
  return facts;
}

}  // namespace tannery::detail
