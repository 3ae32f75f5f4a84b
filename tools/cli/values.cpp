#include "values.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/text.hpp"
#include "fronts/named_options.hpp"

namespace tannery::cli {

using namespace detail;

std::uint64_t parse_count(const std::string& text, std::uint64_t least, std::uint64_t most) {
  std::optional<std::uint64_t> parsed = parse_unsigned(text);
  const double real = parse_real(text).value_or(-1);
  if (!parsed && real >= 0 && real < 0x1p53 && real == std::floor(real))
    parsed = static_cast<std::uint64_t>(real);
  if (!parsed || *parsed < least || *parsed > most)
    fail("{} is not a whole number from {} to {}", excerpt(text), least, grouped(most));
  return *parsed;
}

double parse_amount(const std::string& text, const char* what, double most) {
  const std::optional<double> parsed = parse_real(text);
  if (parsed && *parsed >= 0 && *parsed <= most) return *parsed;
  fail("{} is not {} from 0 to {}", excerpt(text), what, most);
}

std::vector<double> parse_levels(const std::string& text, double most, double least) {
  constexpr double kMostLevels = 10000;
  std::vector<double> levels;
  for (const std::string_view item : pieces(text, ',')) {
    std::vector<double> numbers;
    for (const std::string_view piece : pieces(item, ':')) {
      const double number = parse_real(piece).value_or(least - 1);
      if (std::isnan(number) || number < least || number > most)
        fail("{} is not a number from {} to {}", excerpt(piece), least, most);
      numbers.push_back(number + 0.0);  // not -0
    }
    if (numbers.size() == 1) {
      levels.push_back(numbers[0]);
      continue;
    }
    if (numbers.size() != 3 || numbers[2] <= 0)
      fail("{} is not FIRST:LAST:STEP with a step above 0", excerpt(item));
    const double step = std::copysign(numbers[2], numbers[1] - numbers[0]);
    const double steps = std::floor((numbers[1] - numbers[0]) / step + 1e-6);
    if (steps >= kMostLevels) fail("{} has more than {} points", excerpt(item), kMostLevels);
    for (int i = 0; i <= static_cast<int>(steps); ++i) {
      // Rounded, so that 0.1:0.3:0.1 ends at the same number as 0.3 does.
      const double level = numbers[0] + i * step;
      levels.push_back(std::abs(level) < numbers[2] * 1e-9
                           ? 0
                           : std::clamp(std::stod(fmt::format("{:.12g}", level)), least, most));
    }
  }
  return levels;
}

}  // namespace tannery::cli
