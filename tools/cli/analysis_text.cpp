#include "analysis_text.hpp"

#include <fmt/format.h>

namespace tannery::cli {
namespace {

std::string text_of(const Json& value) { return value.is_string() ? value.get<std::string>() : value.dump(); }

std::string expansion_table(const Json& brackets) {
  std::string text = "\nThe fewest neighbours of a set of variables:\n  size  at least  at most  proved by\n";
  for (const Json& row : brackets) {
    text += fmt::format("{:>6}{:>10}{:>9}  {}\n", text_of(row["size"]), text_of(row["at_least"]),
                        text_of(row["at_most"]), text_of(row["proof"]));
  }
  return text;
}

std::string verdict(const Json& condition) {
  const std::string statement = text_of(condition["statement"]);
  if (condition["vacuous"] == true)
    return "vacuous  " + statement + ", but for sets too small to add a guarantee";
  return (condition["holds"] == true ? "holds    " : "fails    ") + statement;
}

std::string theorems(const Json& analysis) {
  const Json& expander = analysis["expander"];
  std::string text =
      fmt::format("\n{}: sets of up to {} variables (alpha = {}) expand by delta = {}.\n",
                  expander["assumed"] == true ? "ASSUMED, not proved" : "Proved", text_of(expander["size"]),
                  text_of(expander["alpha"]), text_of(expander["delta"]));
  if (expander["refuted"] == true)
    text += "That assumption is FALSE: a set in the table above has fewer neighbours.\n";
  for (const auto& condition : analysis["conditions"].items())
    text += fmt::format("  {:<17}{}\n", condition.key(), verdict(condition.value()));
  if (analysis["paper"].is_null())
    return text + "\nThe paper's constants are not defined for this delta and d0.\n";
  text += "\nThe paper's constants:\n";
  for (const auto& constant : analysis["paper"].items())
    text += fmt::format("  {:<10}{:.8g}\n", constant.key(), constant.value().get<double>());
  return text;
}

std::string guarantee_table(const Json& analysis) {
  const bool assumed = analysis["expander"]["assumed"] == true;
  std::string text =
      fmt::format("\nErrors that are always corrected{}:\n", assumed ? ", IF the assumption is true" : "");
  for (const Json& row : analysis["guarantees"]) {
    const std::string options = text_of(row["options"]);
    text += fmt::format("  {:<17}{:>4}  {}{}\n", text_of(row["decoder"]), text_of(row["errors"]),
                        text_of(row["basis"]), options.empty() ? "" : ", with " + options);
  }
  return text;
}

std::string distance_report(const Json& distance) {
  constexpr std::size_t kMostShown = 100;
  const std::string text = fmt::format("\nMinimum distance:\n  At least {}, proved by {}.\n",
                                       text_of(distance["at_least"]), text_of(distance["proof"]));
  if (distance["at_most"].is_null()) return text + "  No codeword but zero was found.\n";
  const Json& witness = distance["witness"];
  return text + fmt::format("  At most {}, the weight of {}\n", witness.size(),
                            witness.size() > kMostShown ? "a codeword that --json lists."
                                                        : "the codeword\n  " + witness.dump());
}

std::string defeat_report(const Json& search) {
  std::string text = fmt::format("\nSearch against {}:\n", text_of(search["decoder"]));
  if (search["exhausted_weight"] != 0) {
    text +=
        fmt::format("  All patterns up to weight {} are corrected.\n", text_of(search["exhausted_weight"]));
  }
  if (search["proved_radius"] > search["exhausted_weight"])
    text += fmt::format("  It is proved to correct any {} errors.\n", text_of(search["proved_radius"]));
  if (search["weight"].is_null()) return text + "  No pattern was found that defeats it.\n";
  return text + fmt::format("  {} has weight {}, and {}:\n  {}\n",
                            search["tight"] == true ? "A lightest pattern that defeats it"
                                                    : "The lightest defeating pattern found",
                            text_of(search["weight"]),
                            search["outcome"] == "failed" ? "fails" : "becomes another codeword",
                            search["pattern"].dump());
}

}  // namespace

std::string analysis_as_text(const Json& analysis) {
  return facts_as_text(analysis) + expansion_table(analysis["expansion"]) + theorems(analysis) +
         guarantee_table(analysis) + distance_report(analysis["distance"]) +
         defeat_report(analysis["search"]);
}

}  // namespace tannery::cli
