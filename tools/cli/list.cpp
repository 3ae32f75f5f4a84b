#include <fmt/format.h>

#include "arguments.hpp"
#include "code/built_in.hpp"
#include "io/output_file.hpp"
#include "rules/table.hpp"

namespace tannery::cli {

using namespace detail;

ExitStatus run_list(const Arguments& /*arguments*/) {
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
  write_file("-", text + '\n');
  return kSuccess;
}

}  // namespace tannery::cli
