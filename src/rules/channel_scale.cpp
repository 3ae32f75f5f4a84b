#include "rules/channel_scale.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "base/portable_math.hpp"
#include "kernels/soft_api.hpp"

namespace tannery::detail {
namespace {

/// What a bit with some ln P(right)/P(wrong) is like.
struct Sureness {
  double lacking;  // its entropy, in bits
  double bias;     // P(right) - P(wrong)

  static const Sureness& at(double log_odds) {
    constexpr int kSteps = 32;
    static const auto table = [] {
      std::array<Sureness, 16 * std::size_t{kSteps}> all{};
      for (std::size_t i = 0; i < all.size(); ++i) {
        const double x = (static_cast<double>(i) + 0.5) / kSteps;
        const double odds = portable_exp(-x);
        all[i] = {(portable_log1p(odds) + x * odds / (1 + odds)) / std::numbers::ln2,
                  (1 - odds) / (1 + odds)};
      }
      return all;
    }();
    return table[static_cast<std::size_t>(std::min(log_odds * kSteps, table.size() - 1.0))];
  }
};

struct Level {
  double size;
  double count;
};

/// More checks on a variable than this are taken to depend on each other.
double independent_checks(const Graph& graph) {
  constexpr double kMostDegree = 6;
  return graph.constraints() * std::min(1.0, kMostDegree * graph.variables() / graph.edges());
}

}  // namespace

double estimate_scale(const Graph& graph, std::span<const std::uint8_t> levels) {
  constexpr std::size_t kFewLevels = 4;
  std::array<Index, kernels::kCertainLevel + 1> counts{};
  for (const std::uint8_t level : levels) ++counts[level];
  std::array<Level, kernels::kCertainLevel> room{};
  std::size_t different = 0;
  for (Index level = 1; level < kernels::kCertainLevel; ++level) {
    if (counts[level] != 0)
      room[different++] = {static_cast<double>(level), static_cast<double>(counts[level])};
  }
  const std::span<const Level> found = std::span(room).first(different);
  // Each unknown bit uses up a check.
  const double supply = std::max(independent_checks(graph) - counts[0], independent_checks(graph) / 64);

  const auto is_too_small = [&](double scale) {
    double lacking = 0;
    double count = 0;
    double signal = 0;
    double power = 0;
    for (const Level& level : found) {
      const Sureness& bit = Sureness::at(scale * level.size);
      lacking += level.count * bit.lacking;
      // The highest levels hold what stands for certainty.
      if (level.size >= kernels::kCertainLevel / 2.0) continue;
      count += level.count;
      signal += level.count * level.size * bit.bias;
      power += level.count * level.size * level.size;
    }
    if (different <= kFewLevels) return lacking > 0.85 * supply;
    const bool is_below_likeliest = 2 * signal * count > scale * (power * count - signal * signal);
    return lacking > (is_below_likeliest ? 0.4 : 0.92) * supply;
  };
  double low = 1.0 / 512;
  double high = 2;
  for (int step = 0; step < 10; ++step) {
    const double middle = std::sqrt(low * high);  // IEEE fixes a root
    (is_too_small(middle) ? low : high) = middle;
  }
  return high;
}

}  // namespace tannery::detail
