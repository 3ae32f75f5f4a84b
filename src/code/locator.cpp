#include "code/locator.hpp"

#include <algorithm>

namespace tannery::detail {
namespace {

/// The number of subsets with at most `most` of `count` elements.
double subsets(Index count, Index most) {
  double total = 1;
  double term = 1;
  for (Index w = 1; w <= std::min(count, most); ++w) total += term *= static_cast<double>(count - w + 1) / w;
  return total;
}

}  // namespace

std::unique_ptr<Locator> make_locator(const InnerCode& inner, Index radius) {
  if (std::unique_ptr<Locator> pairs = make_pair_locator(inner, radius)) return pairs;
  // A BCH code has a quick algorithm, so its table must stay in the cache to be worth building.
  const double table_limit = inner.bch ? 0x1p16 : 0x1p21;
  const bool fits_key = inner.checks.rows() <= 64;
  Index tabulated = radius;
  while (subsets(inner.length, tabulated) > table_limit) --tabulated;
  if (fits_key && tabulated == radius) return make_table_locator(inner, radius, radius);
  if (inner.bch) return make_bch_locator(inner, radius);

  const Index dimension = inner.length - inner.redundancy();
  const Index sets = inner.length / dimension;
  if (fits_key && subsets(inner.length, radius - tabulated) < sets * subsets(dimension, radius / sets)) {
    return make_table_locator(inner, radius, tabulated);
  }
  return make_information_set_locator(inner, radius);
}

}  // namespace tannery::detail
