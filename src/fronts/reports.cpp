#include "fronts/reports.hpp"

#include "analysis/report.hpp"
#include "base/error.hpp"
#include "code/access.hpp"
#include "code/built_in.hpp"
#include "io/export.hpp"
#include "io/tanner_file.hpp"
#include "io/word_format.hpp"
#include "rules/table.hpp"

namespace tannery::detail {

std::string catalogue() {
  std::string text = "Built-in codes:\n";
  for (const BuiltInCode& code : kBuiltInCodes) {
    text += fmt::format("  {:<16}{:<21}{:<16}{}\n", code.name, code.graph, code.inner, code.about);
  }
  text += "\nDecoders:\n";
  for (const AlgorithmEntry& entry : algorithms())
    text += fmt::format("  {:<17}{}\n", entry.name, entry.about);
  text += "\nWord formats:\n ";
  for (const Format format : kFormats) text += fmt::format(" {}", name(format));
  text += "\n\nUsable instruction sets:\n ";
  for (const Isa isa : usable_isas()) text += fmt::format(" {}", name(isa));
  return text + '\n';
}

nlohmann::ordered_json facts_of(const Code& code) { return describe_code(code); }

nlohmann::ordered_json analysis_of(const Code& code, const AnalysisPlan& plan) {
  return analyze_code(code, plan.options, plan.max_size, Deadline(plan.seconds, plan.cancelled));
}

std::string as_tanner_text(const Code& code) { return format_tanner_file(tanner_code(code)); }

Code from_tanner_text(const std::string& text, const std::string& name) {
  return Access::wrap(parse_tanner_file(text, name));
}

std::string as_alist(const Code& code, bool graph_only) {
  return graph_only ? export_graph(tanner_code(code)) : export_matrix(tanner_code(code));
}

}  // namespace tannery::detail
