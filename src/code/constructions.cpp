#include "code/constructions.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <string>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"
#include "code/limits.hpp"

namespace tannery::detail {
namespace {

/// The values of "a=1,b=2", whose keys must be exactly the letters of `keys`.
std::map<char, Index> parse_parameters(std::string_view text, std::string_view keys,
                                       std::string_view example) {
  std::map<char, Index> values;
  for (const std::string_view part : split(text, ", ")) {
    const bool known = part.size() > 2 && part[1] == '=' && keys.find(part[0]) != std::string_view::npos;
    const auto value = known ? parse_unsigned(part.substr(2)) : std::nullopt;
    if (!value || values.contains(part[0]))
      fail("{} does not belong here; write it as {}", excerpt(part), example);
    if (*value == 0 || *value > kMaxVariables) fail("{} must be from 1 to {}", part, grouped(kMaxVariables));
    values[part[0]] = static_cast<Index>(*value);
  }
  for (const char key : keys) {
    if (!values.contains(key)) fail("{} is missing; write it as {}", key, example);
  }
  return values;
}

using Parameters = std::map<char, Index>;

Shape shape_of(const Parameters& values) {
  const Shape shape{values.at('n'), values.at('c'), values.at('d')};
  Graph::check_size(shape.n, std::uint64_t{shape.n} * shape.c);
  return shape;
}

Shape regular(Shape shape) {
  if (shape.d > shape.n) fail("a constraint cannot have d = {} of n = {} variables", shape.d, shape.n);
  if (shape.edges() % shape.d != 0) {
    const Index step = shape.d / std::gcd(shape.c, shape.d);
    const Index below = shape.n / step * step;
    fail("n times c must be a multiple of d; try n={} or n={}", below, below + step);
  }
  return shape;
}

struct Request {
  Parameters values;
  const InnerCode& inner;
  std::uint64_t seed;
};

struct Construction {
  std::string_view family;
  std::string_view keys;
  std::string_view example;
  Graph (*build)(const Request&);
  bool systematic = false;
};

constexpr Construction kConstructions[] = {
    {"random", "ncd", "n=4096,c=3,d=64",
     [](const Request& r) { return random_graph(regular(shape_of(r.values)), r.seed); }},
    {"peg", "ncd", "n=4096,c=3,d=64",
     [](const Request& r) { return peg_graph(regular(shape_of(r.values)), r.seed); }},
    {"lower-bound", "ncd", "n=4096,c=3,d=64",
     [](const Request& r) { return lower_bound_graph(shape_of(r.values), r.inner, r.seed); }},
    {"grid", "dc", "d=64,c=3",
     [](const Request& r) { return grid_graph(r.values.at('d'), r.values.at('c'), r.seed); }},
    {"plane", "q", "q=31", [](const Request& r) { return plane_graph(r.values.at('q')); }},
    {"quadrangle", "q", "q=7", [](const Request& r) { return quadrangle_graph(r.values.at('q')); }},
    {"lps", "pq", "p=13,q=17",
     [](const Request& r) { return lps_graph(r.values.at('p'), r.values.at('q')); }},
    {"spielman", "k", "k=1024", [](const Request& r) { return spielman_graph(r.values.at('k'), r.seed); },
     true},
    {"ira", "kmc", "k=1024,m=1024,c=5",
     [](const Request& r) {
       return repeat_accumulate_graph(r.values.at('k'), r.values.at('m'), r.values.at('c'), r.seed);
     },
     true},
};

}  // namespace

std::optional<Constructed> construct(std::string_view text, const InnerCode& inner, std::uint64_t seed) {
  const std::string lower = lower_case(text);
  const std::string family = lower.substr(0, lower.find(':'));
  const auto* const found = std::ranges::find(kConstructions, family, &Construction::family);
  if (family == lower || found == std::end(kConstructions)) return std::nullopt;
  return at_place(std::string(text), [&] {
    const std::string example = fmt::format("{}:{}", family, found->example);
    const Request request{parse_parameters(lower.substr(family.size() + 1), found->keys, example), inner,
                          seed};
    if (found->systematic && !inner.is_parity())
      fail("its constraints are parity checks, not {}; leave out the inner code", inner.description());
    return Constructed{found->build(request), found->systematic};
  });
}

Graph graph_on_edges(Lists neighbours) {
  const Index side = neighbours.size();
  const std::size_t edges = neighbours.entries.size();
  const Lists second = Lists::regular(std::move(neighbours.entries), 1).inverted(side);
  std::vector<Index> variables(edges);
  std::iota(variables.begin(), variables.end(), 0);
  variables.insert(variables.end(), second.entries.begin(), second.entries.end());
  return {edges, Lists::regular(std::move(variables), static_cast<Index>(edges / side))};
}

}  // namespace tannery::detail
