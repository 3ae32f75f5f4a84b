#include "analysis/report.hpp"

#include "analysis/defeat.hpp"
#include "analysis/guarantees.hpp"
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

std::vector<Bracket> add_graph(Report& facts, const Graph& graph, Index max_size, std::uint64_t seed,
                               const Deadline& deadline) {
  const Girth girth = find_girth(graph, deadline.part(0.3));
  facts["girth"] = or_null(girth.length);
  facts["girth_is_exact"] = girth.exact;
  const std::optional<SingularValue> second = second_singular_value(graph, deadline.part(0.5));
  facts["second_singular_value"] = second ? Report(second->value) : Report();
  std::vector<Bracket> brackets = bracket_expansion(graph, girth, second, max_size, seed, deadline);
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

Report paper_constants(const TannerCode& code, const Expander& expander) {
  if (!constants_defined(expander.delta, code.inner().distance)) return nullptr;
  const PaperParameters paper(code, expander.delta, expander.alpha);
  Report constants = {{"t", paper.t}};
  for (std::size_t i = 0; i < paper.epsilon.size(); ++i)
    constants[fmt::format("epsilon{}", i)] = paper.epsilon[i];
  constants.update({{"s0", paper.depth}, {"ell", paper.searches}, {"gamma", paper.gamma}});
  return constants;
}

std::string as_flags(const DecoderOptions& options) {
  std::vector<std::string> flags;
  if (options.delta) flags.push_back("--delta " + to_string(*options.delta));
  if (options.alpha) flags.push_back("--alpha " + to_string(*options.alpha));
  if (options.max_steps) flags.push_back(fmt::format("--max-steps {}", *options.max_steps));
  if (options.vote_radius) flags.push_back(fmt::format("--vote-radius {}", *options.vote_radius));
  if (options.max_rounds) flags.push_back(fmt::format("--max-rounds {}", *options.max_rounds));
  return fmt::format("{}", fmt::join(flags, " "));
}

void add_theorems(Report& facts, const TannerCode& code, std::span<const Bracket> brackets,
                  const std::optional<Expander>& assumed) {
  const std::vector<Expander> expanders =
      assumed ? std::vector{*assumed} : proved_expanders(code.graph(), brackets);
  const Expander expander = most_telling(code, expanders);
  facts["expander"] = {{"size", expander.size},
                       {"alpha", to_string(expander.alpha)},
                       {"delta", to_string(expander.delta)},
                       {"assumed", assumed.has_value()},
                       {"refuted", is_refuted(code.graph(), expander, brackets)}};
  for (const Condition& condition : conditions(code, expander)) {
    facts["conditions"][std::string(condition.name)] = {{"holds", condition.holds},
                                                        {"statement", condition.statement}};
  }
  facts["paper"] = paper_constants(code, expander);
  for (const Guarantee& guarantee : guarantees(code, expanders)) {
    facts["guarantees"].push_back({{"decoder", name(guarantee.options.algorithm)},
                                   {"errors", guarantee.errors},
                                   {"assumed", assumed.has_value()},
                                   {"options", as_flags(guarantee.options)},
                                   {"basis", guarantee.basis}});
  }
}

Report describe_defeat(const Defeat& defeat, const Decoder& decoder) {
  const bool found = !defeat.pattern.empty();
  return {{"decoder", name(decoder.algorithm())},
          {"exhausted_weight", defeat.exhausted},
          {"weight", found ? Report(defeat.pattern.size()) : Report()},
          {"lightest", defeat.pattern.size() == defeat.exhausted + 1},
          {"outcome", found ? Report(defeat.undetected ? "wrong" : "failed") : Report()},
          {"pattern", defeat.pattern}};
}

}  // namespace

Report describe_code(const Code& code) {
  const TannerCode& inside = tanner_code(code);
  const auto range = [](DegreeRange degrees) { return Report::array({degrees.least, degrees.most}); };
  std::vector<std::string_view> stages;
  for (const DecoderOptions& stage : plan_stages(inside, {})) stages.push_back(name(stage.algorithm));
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
                  {"default_delta", nullptr}};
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
  const double seconds = budget.seconds_left();
  const std::optional<Expander> assumed = assumption(options, code.length());
  const Decoder decoder = decoder_under_test(code, options);
  Report facts = describe_code(code);
  const Deadline deadline = budget.in(seconds);  // finding the rank is not part of the budget
  const std::vector<Bracket> brackets =
      add_graph(facts, tanner_code(code).graph(), max_size, options.seed, deadline.part(0.35));
  add_theorems(facts, tanner_code(code), brackets, assumed);
  std::vector<Pattern> hints;
  for (const Bracket& bracket : brackets) hints.push_back(bracket.witness);
  facts["search"] = describe_defeat(find_defeat(code, decoder, hints, options.seed, deadline), decoder);
  return facts;
}

}  // namespace tannery::detail
