#include "base/text.hpp"
#include "code/constructions.hpp"
#include "fronts/named_options.hpp"
#include "fuzz/tools.hpp"
#include "simulate/plot.hpp"
#include "tools/cli/values.hpp"

namespace tannery::fuzz {

using namespace detail;

/// Names of inner codes and graphs, options, lists, and the CSV of a simulation.
void short_text(std::string_view input) {
  const unsigned choice = take_byte(input) % 6;
  const std::string text(input);
  const auto is_large = [](std::string_view part) {
    return parse_unsigned(part) > 40U && parse_unsigned(part) <= 1U << 24;
  };
  DecoderOptions options;
  Results results{1024, 0xF99B406CEF22E28F};
  if (choice == 0) InnerCode::named(text);
  if (choice == 1 && std::ranges::none_of(split(lower_case(text), ":=, "), is_large))
    construct(text, *InnerCode::named("ehamming:8,4"), 0);
  if (choice == 2) set_option(options, input.substr(0, input.find('=')), input.substr(input.find('=') + 1));
  if (choice == 3) cli::parse_levels(text, 1);
  if (choice == 4 && text.size() < 14) parse_positions(text);
  if (choice == 5) results.read_csv(MemoryFile(input).path());
  const std::string written =
      results.as_csv() + plot_svg(results, Noise::bsc, "") + plot_svg(results, Noise::weight, "");
  require(written.find("nan") == std::string::npos && written.find("inf") == std::string::npos,
          "a rate is no number");
}

}  // namespace tannery::fuzz
