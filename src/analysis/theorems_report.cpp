#include "analysis/theorems_report.hpp"

#include <fmt/format.h>

#include "base/fraction.hpp"
#include "paper/parameters.hpp"

namespace tannery::detail {
namespace {

Report paper_constants(const TannerCode& code, const Expander& expander) {
  if (!constants_defined(expander.delta, code.inner().distance)) return nullptr;
  const PaperParameters paper(code, expander.delta, expander.alpha);
  Report constants = {{"t", paper.t}};
  for (std::size_t i = 0; i < paper.epsilon.size(); ++i)
    constants[fmt::format("epsilon{}", i)] = paper.epsilon[i];
  constants.update({{"s0", paper.depth}, {"ell", paper.searches}, {"gamma", paper.gamma}});
  return constants;
}

}  // namespace

std::string as_flags(const DecoderOptions& options) {
  std::vector<std::string> flags;
  if (options.delta) flags.push_back("--delta " + to_string(*options.delta));
  if (options.alpha) flags.push_back("--alpha " + to_string(*options.alpha));
  if (options.max_steps) flags.push_back(fmt::format("--max-steps {}", *options.max_steps));
  if (options.vote_radius) flags.push_back(fmt::format("--vote-radius {}", *options.vote_radius));
  if (options.max_rounds) flags.push_back(fmt::format("--max-rounds {}", *options.max_rounds));
  return fmt::format("{}", fmt::join(flags, " "));
}

std::vector<Guarantee> add_theorems(Report& facts, const TannerCode& code, const Structure& structure,
                                    std::span<const Bracket> brackets,
                                    const std::optional<Expander>& assumed) {
  const std::vector<Expander> expanders =
      assumed ? std::vector{*assumed} : proved_expanders(code, structure, brackets);
  const Expander expander = most_telling(code, expanders);
  facts["expander"] = {{"size", expander.size},
                       {"alpha", to_string(expander.alpha)},
                       {"delta", to_string(expander.delta)},
                       {"assumed", assumed.has_value()},
                       {"refuted", is_refuted(code.graph(), expander, brackets)}};
  for (const Condition& condition : conditions(code, expander)) {
    facts["conditions"][std::string(condition.name)] = {
        {"holds", condition.holds}, {"statement", condition.statement}, {"vacuous", condition.vacuous}};
  }
  facts["paper"] = paper_constants(code, expander);
  std::vector<Guarantee> all = guarantees(code, structure, expanders);
  for (const Guarantee& guarantee : all) {
    facts["guarantees"].push_back({{"decoder", name(guarantee.options.algorithm)},
                                   {"errors", guarantee.errors},
                                   {"assumed", assumed.has_value()},
                                   {"options", as_flags(guarantee.options)},
                                   {"basis", guarantee.basis}});
  }
  return all;
}

}  // namespace tannery::detail
