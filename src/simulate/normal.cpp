#include "simulate/normal.hpp"

#include <numbers>

namespace tannery::detail {
namespace {

double normal_density(double z) {
  return portable_exp(-z * z / 2) * std::numbers::inv_sqrtpi / std::numbers::sqrt2;
}

/// By a series near the middle, and by Laplace's continued fraction where that would cancel.
double normal_tail(double z) {
  constexpr int kTerms = 32;
  double sum = 0;
  if (z < 3) {
    for (int k = kTerms; k > 0; --k) sum = (1 + sum) * z * z / (2 * k + 1);
    return 0.5 - normal_density(z) * z * (1 + sum);
  }
  for (int k = kTerms; k > 0; --k) sum = k / (z + sum);
  return normal_density(z) / (z + sum);
}

}  // namespace

const NormalQuantiles& NormalQuantiles::table() {
  static const NormalQuantiles quantiles;
  return quantiles;
}

// From the middle outwards. Each piece has the right values and slopes at both its ends. The last is for a
// tail that rounds up to a half, and stays 0.
NormalQuantiles::NormalQuantiles() : pieces_((63 << kPieceBits) + 1) {
  constexpr std::size_t kEachHalving = 1 << kPieceBits;
  double tail = 0.5;
  double width = tail / kEachHalving;
  double z = 0;
  for (std::size_t piece = pieces_.size() - 1; piece > 0; --piece) {
    if (piece % kEachHalving == 0) width /= 2;
    const double end = z;
    const double end_slope = -width / normal_density(end);
    tail -= width;
    z -= end_slope;
    for (int newton = 0; newton < 2; ++newton) z += (normal_tail(z) - tail) / normal_density(z);
    const double slope = -width / normal_density(z);
    const double rise = end - z;
    pieces_[piece - 1] = {z, slope, 3 * rise - 2 * slope - end_slope, slope + end_slope - 2 * rise};
  }
}

}  // namespace tannery::detail
