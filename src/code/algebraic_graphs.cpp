// Bipartite graphs of large girth and small second eigenvalue, from finite geometry and from quaternions.
#include <cmath>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"
#include "code/constructions.hpp"
#include "code/limits.hpp"
#include "code/projective_space.hpp"

namespace tannery::detail {
namespace {

/// The count is a double, which no parameter can overflow.
void check_variables(double count) {
  if (count > kMaxVariables) fail("{:.0f} variables is past the limit of {}", count, grouped(kMaxVariables));
}

bool is_prime_power(Index q) { return fields_of(q).size() == 1; }

PrimePowerField field_of_size(Index q) {
  if (is_prime_power(q)) return fields_of(q)[0];
  Index above = q;
  while (!is_prime_power(above)) ++above;
  fail("q must be a prime power, such as {}", above);
}

void check_lps_prime(char name, Index value) {
  const auto fits = [](Index x) { return x % 4 == 1 && is_prime_power(x) && fields_of(x)[0].prime() == x; };
  Index above = value;
  while (!fits(above)) ++above;
  if (above != value) fail("{} must be a prime that is 1 mod 4, such as {}", name, above);
}

using Quadruples = ProjectiveSpace<4>;

/// A 2 x 2 matrix, row by row, for each a^2 + b^2 + e^2 + f^2 = p with a odd and positive and the others
/// even.
std::vector<Quadruples::Point> lps_generators(int p, int q) {
  int i = 1;
  while ((i * i + 1) % q != 0) ++i;
  const auto reduced = [&](int x) { return static_cast<Index>((x % q + q) % q); };
  const int most = static_cast<int>(std::sqrt(p)) / 2 * 2;
  std::vector<Quadruples::Point> generators;
  for (int a = 1; a * a <= p; a += 2) {
    for (int b = -most; b <= most; b += 2) {
      for (int e = -most; e <= most; e += 2) {
        for (int f = -most; f <= most; f += 2) {
          if (a * a + b * b + e * e + f * f != p) continue;
          generators.push_back(
              {reduced(a + i * b), reduced(e + i * f), reduced(i * f - e), reduced(a - i * b)});
        }
      }
    }
  }
  return generators;
}

}  // namespace

Graph plane_graph(Index q) {
  check_variables((std::pow(q, 2) + q + 1) * (q + 1));
  const ProjectiveSpace<3> space(field_of_size(q));
  const auto solve = [&](Index a, Index b) { return space.negative(space.over(a, b)); };  // a + b x = 0
  Lists lines_through;
  for (Index number = 0; number < space.points(); ++number) {
    const auto [a, b, c] = space.point(number);
    if (c != 0) {
      space.add_line({0, 1, solve(b, c)}, {1, 0, solve(a, c)}, lines_through);
    } else if (b != 0) {
      space.add_line({0, 0, 1}, {1, solve(a, b), 0}, lines_through);
    } else {
      space.add_line({0, 0, 1}, {0, 1, 0}, lines_through);
    }
  }
  return graph_on_edges(std::move(lines_through));
}

// A line's second point leads earlier than its first, and is 0 where that leads.
Graph quadrangle_graph(Index q) {
  check_variables((std::pow(q, 2) + 1) * std::pow(q + 1, 2));
  const Quadruples space(field_of_size(q));
  const auto form_vanishes = [&](const Quadruples::Point& x, const Quadruples::Point& y) {
    return space.plus(space.times(x[0], y[1]), space.times(x[2], y[3])) ==
           space.plus(space.times(x[1], y[0]), space.times(x[3], y[2]));
  };
  std::array<std::vector<Quadruples::Point>, 4> seconds;  // by the lead of the first point
  for (Index number = 0; number < space.points(); ++number) {
    const Quadruples::Point point = space.point(number);
    for (std::size_t i = Quadruples::lead(point) + 1; i < 4; ++i) {
      if (point[i] == 0) seconds[i].push_back(point);
    }
  }
  Lists lines;
  for (Index number = 0; number < space.points(); ++number) {
    const Quadruples::Point first = space.point(number);
    for (const Quadruples::Point& second : seconds[Quadruples::lead(first)]) {
      if (form_vanishes(first, second)) space.add_line(first, second, lines);
    }
  }
  return graph_on_edges(lines.inverted(space.points()));
}

// Each side is numbered in the order of a breadth-first search from the identity.
Graph lps_graph(Index p, Index q) {
  check_variables((std::pow(q, 3) - q) / 2 * (p + 1));
  if (q < 5) fail("q must be a prime that is 1 mod 4, such as 5");
  check_lps_prime('p', p);
  check_lps_prime('q', q);
  if (p == q || q * q <= 4 * p)
    fail("q must differ from p and be above 2 sqrt(p) = {:.1f}", 2 * std::sqrt(p));
  const Quadruples space(field_of_size(q));
  const auto generators = lps_generators(static_cast<int>(p), static_cast<int>(q));
  const auto product = [&](const Quadruples::Point& x, const Quadruples::Point& y) {
    Quadruples::Point z{};
    for (std::size_t i = 0; i < 4; ++i)
      z[i] = space.plus(space.times(x[i / 2 * 2], y[i % 2]), space.times(x[i / 2 * 2 + 1], y[i % 2 + 2]));
    return space.scaled(z);
  };

  std::vector<Index> vertex_of[] = {std::vector(space.points(), kNone), std::vector(space.points(), kNone)};
  std::array<Index, 2> found = {};
  std::vector<std::pair<Quadruples::Point, Index>> queue;
  const auto reach = [&](const Quadruples::Point& matrix, Index side) {
    Index& vertex = vertex_of[side][space.number(matrix)];
    if (vertex == kNone) {
      vertex = found[side]++;
      queue.emplace_back(matrix, side);
    }
    return vertex;
  };
  reach({1, 0, 0, 1}, 0);
  std::vector<Index> neighbours;
  for (std::size_t next = 0; next < found[0] + found[1]; ++next) {
    const auto [matrix, side] = queue[next];
    for (const Quadruples::Point& generator : generators) {
      const Index other = reach(product(matrix, generator), 1 - side);
      if (side == 0) neighbours.push_back(other);
    }
  }
  return graph_on_edges(Lists::regular(std::move(neighbours), p + 1));
}

}  // namespace tannery::detail
