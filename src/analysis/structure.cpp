#include "analysis/structure.hpp"

#include <cmath>
#include <numbers>

namespace tannery::detail {
namespace {

bool is_grid_alone(const Graph& graph, const Structure& structure) {
  return structure.grid && graph.variable_degrees().most == 2;
}

/// A d-regular bipartite graph of girth 2r has at least 1 + (d-1) + ... + (d-1)^(r-1) vertices a side. With
/// just so many it is a generalised polygon, and lambda = 2 sqrt(d-1) cos(pi/r) (Feit and Higman).
std::optional<SingularValue> of_polygon(const Graph& graph, const Structure& structure) {
  const auto [least, d] = graph.constraint_degrees();
  if (!is_grid_alone(graph, structure) || least != d || d < 2) return std::nullopt;
  const Index r = structure.girth.at_least / 4;
  const std::size_t side = structure.grid ? structure.grid->rows.size() : 0;
  std::uint64_t fewest = 0;
  for (Index i = 0; i < r && fewest <= side; ++i) fewest = fewest * (d - 1) + 1;
  if (fewest != side) return std::nullopt;
  return SingularValue{std::sqrt(d + 2 * std::sqrt(d - 1) * std::cos(std::numbers::pi / r)), true};
}

}  // namespace

std::optional<double> Structure::proved_square(const Graph& graph) const {
  const auto [least_c, c] = graph.variable_degrees();
  const auto [least_d, d] = graph.constraint_degrees();
  if (!second || !second->exact || least_c != c || least_d != d) return std::nullopt;
  return second->value * second->value + 1e-8 * c * d;
}

Structure find_structure(const Graph& graph, const Deadline& deadline) {
  Structure structure{find_grid(graph)};
  structure.girth = structure.grid && is_grid_alone(graph, structure)
                        ? girth_of_grid(graph, *structure.grid, deadline.part(0.9))
                        : find_girth(graph, deadline.part(0.25));
  structure.second = of_polygon(graph, structure);
  if (!structure.second) structure.second = second_singular_value(graph, deadline.part(0.3));
  return structure;
}

Structure quick_structure(const Graph& graph) {
  constexpr std::uint64_t kMostSteps = std::uint64_t{1} << 29;
  Structure structure{find_grid(graph)};
  if (!structure.grid || !is_grid_alone(graph, structure)) return structure;
  structure.girth = {.exact = false, .at_least = 8};
  if (std::uint64_t{graph.constraints()} * graph.edges() <= kMostSteps)
    structure.girth = girth_of_grid(graph, *structure.grid, Deadline(HUGE_VAL));
  structure.second = of_polygon(graph, structure);
  return structure;
}

}  // namespace tannery::detail
