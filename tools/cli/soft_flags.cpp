#include "soft_flags.hpp"

#include "base/text.hpp"

namespace tannery::cli {

using namespace detail;

void soft_flag(Grammar& grammar, std::string& type, const std::string& help) {
  grammar.value("--soft", "TYPE", type, soft_type_named, help);
}

void awgn_flag(Grammar& grammar, std::optional<double>& decibels, const std::string& help) {
  const auto parse = [](const std::string& text) {
    const std::optional<double> number = parse_real(text);
    if (!number) fail("{} is not a number, such as 2.5 or -1", excerpt(text));
    return *number;
  };
  grammar.value("--awgn", "DB", decibels, parse, help);
}

}  // namespace tannery::cli
