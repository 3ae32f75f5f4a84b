#include "analysis/distance_bounds.hpp"

#include <algorithm>
#include <cmath>

namespace tannery::detail {
namespace {

/// Tanner's count of the ones around a one, or around a constraint that has one. It stops once past `most`.
double ones_in_tree(double c, double d0, Index girth, double most) {
  if (c == 0) return 1;
  const double branches = (c - 1) * (d0 - 1);
  double nodes = 1;
  for (Index level = 1; level < girth / 4 && branches > 0 && nodes <= most; ++level)
    nodes = nodes * branches + 1;
  return girth % 4 == 0 ? d0 * nodes : 1 + c * (d0 - 1) * nodes;
}

/// The better of Tanner's bit-oriented and parity-oriented bounds.
double ones_by_spectrum(double n, double c, double d, double d0, double square) {
  if (square >= c * d) return 0;
  return std::ceil(n * std::max(c * d0 - square, d0 / d * (d + (c - 1) * d0 - square)) / (c * d - square) -
                   1e-6);
}

}  // namespace

std::vector<DistanceBound> distance_bounds(const TannerCode& code, const Structure& structure) {
  const Graph& graph = code.graph();
  const double n = graph.variables();
  const double c = graph.variable_degrees().least;
  const double d0 = code.inner().distance;
  const double transmitted = code.puncturing().transmitted();
  std::vector<DistanceBound> bounds;
  const auto add = [&](double ones, std::string_view proof) {
    bounds.push_back({static_cast<Index>(std::clamp(ones - (n - transmitted), 1.0, transmitted)), proof});
  };
  if (structure.grid) add(d0 * d0, "product");
  add(ones_in_tree(c, d0, structure.girth.at_least, n), "tree");
  if (const std::optional<double> square = structure.proved_square(graph))
    add(ones_by_spectrum(n, c, graph.constraint_degrees().most, d0, *square), "spectrum");
  return bounds;
}

}  // namespace tannery::detail
