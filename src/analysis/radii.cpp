#include "analysis/radii.hpp"

#include <fmt/format.h>

#include <cmath>

namespace tannery::detail {
namespace {

/// A line that is wrong after turn r has 1 + (tau-1) + ... + (tau-1)^(r-1) such lines below it in the tree.
Radius by_tree(Index tau, Index girth) {
  Index lines = 0;
  for (Index turn = 0; turn < girth / 2; ++turn) lines = lines * (tau - 1) + 1;
  return {tau * lines - 1, (girth + 3) / 4, fmt::format("the tree, from girth {}", 2 * girth)};
}

/// The mixing lemma bounds the lines that a turn leaves wrong by those that the turn before did.
Radius by_spectrum(double tau, double side, double d, double lambda) {
  const auto first = static_cast<Index>(std::ceil(side * (tau - lambda) / (d - lambda))) - 1;
  const auto is_possible = [&](double before, double after) {
    const double spread = before * after * (1 - before / side) * (1 - after / side);
    return tau * after <= d * before * after / side + lambda * std::sqrt(spread);
  };
  Index turns = 1;
  for (Index wrong = first; wrong > 0; ++turns) {
    const Index before = wrong--;
    while (wrong > 0 && !is_possible(before, wrong)) --wrong;
  }
  return {static_cast<Index>(tau) * (first + 1) - 1, (turns + 1) / 2,
          fmt::format("the spectrum, from lambda = {:.4f}", lambda)};
}

}  // namespace

std::vector<Radius> iterated_radii(const TannerCode& code, const Structure& structure) {
  if (!structure.grid || !structure.grid->rows_first) return {};
  const Graph& graph = code.graph();
  const Index tau = code.inner().radius() + 1;
  std::vector<Radius> radii = {{tau * tau - 1, 1, "the grid: (T + 1)^2 - 1"}};
  if (graph.variable_degrees().most > 2) return radii;
  radii.push_back(by_tree(tau, structure.girth.at_least / 2));
  const double d = code.inner().length;
  const double lambda = structure.proved_square(graph).value_or(2 * d) - d;
  if (lambda < tau)
    radii.push_back(by_spectrum(tau, static_cast<double>(structure.grid->rows.size()), d, lambda));
  return radii;
}

}  // namespace tannery::detail
