// Lower bounds on the neighbours of any s variables.
#include <cmath>

#include "analysis/expansion.hpp"

namespace tannery::detail {
namespace {

/// The least number from `low` on that is enough. `high` is, and so is any above one that is.
template <class Enough>
Index least_enough(std::uint64_t low, std::uint64_t high, Enough enough) {
  while (low < high) {
    const std::uint64_t middle = (low + high) / 2;
    if (enough(middle)) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return static_cast<Index>(low);
}

/// Keep c edges of each of s variables. Their pairs share at most overlap * C(s, 2) constraints in all, and
/// on N constraints the fewest are shared when the edges spread evenly.
Index bound_from_overlaps(std::uint64_t s, std::uint64_t c, std::uint64_t overlap) {
  const std::uint64_t edges = s * c;
  return least_enough(c, edges, [&](std::uint64_t n) {
    const std::uint64_t each = edges / n;
    return n * (each * (each - 1) / 2) + edges % n * each <= overlap * (s * (s - 1) / 2);
  });
}

/// Keep two edges of each variable, so that the set is s edges on its neighbours, with no cycle shorter than
/// `girth`. At a mean degree of 2 or more, Moore's bound holds for them (Alon, Hoory and Linial).
Index bound_from_moore(Index s, Index girth) {
  return least_enough(2, s + 1, [&](std::uint64_t vertices) {
    const double room = static_cast<double>(vertices) * (1 + 1e-9);
    const double degree = 2.0 * s / static_cast<double>(vertices);
    double levels = 0;
    for (Index i = 0; i < girth / 2 && levels <= room; ++i) levels = levels * (degree - 1) + 1;
    return (girth % 2 == 0 ? 2 * levels : 1 + degree * levels) <= room;
  });
}

/// Tanner's bound for a (c,d)-regular graph.
Index bound_from_spectrum(double s, double n, double c, double d, double square) {
  return static_cast<Index>(std::ceil(c * c * s / ((c * d - square) * s / n + square) - 1e-9));
}

}  // namespace

Bracket bracket_by_formulas(const Graph& graph, const Structure& structure, Index overlap, Index size) {
  const Index c = graph.variable_degrees().least;
  const Index d = graph.constraint_degrees().most;
  const Index girth = structure.girth.at_least;
  Bracket bracket{.size = size};
  if (c == 0) return bracket;
  bracket.prove(std::max(c, (c * size + d - 1) / d), "degrees");
  bracket.prove(bound_from_overlaps(size, c, overlap), "overlaps");
  if (2 * size < girth) {
    bracket.prove(c * size - (size - 1), "girth");  // a forest
  } else if (c >= 2) {
    bracket.prove(bound_from_moore(size, girth / 2), "girth");
  }
  if (const std::optional<double> square = structure.proved_square(graph))
    bracket.prove(bound_from_spectrum(size, graph.variables(), c, d, *square), "spectrum");
  return bracket;
}

}  // namespace tannery::detail
