// The lines y = b, x = b and y = a x + b, over the product of the fields GF(q) for the prime powers q of d.
// Two of them share at most one point as long as their slopes differ in every field (MacNeish).
#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "base/random.hpp"
#include "code/constructions.hpp"
#include "code/prime_power_field.hpp"

namespace tannery::detail {
namespace {

/// Applies `operation(field, a, b)` to the part of a and b in each field.
template <class Operation>
Index in_each(const std::vector<PrimePowerField>& fields, Index a, Index b, Operation operation) {
  Index result = 0;
  Index unit = 1;
  for (const PrimePowerField& field : fields) {
    result += unit * operation(field, a / unit % field.size(), b / unit % field.size());
    unit *= field.size();
  }
  return result;
}

}  // namespace

Graph grid_graph(Index d, Index c, std::uint64_t seed) {
  if (d < 2) fail("a grid needs d of at least 2");
  Graph::check_size(std::uint64_t{d} * d, 0);
  const std::vector<PrimePowerField> fields = fields_of(d);
  const Index most = std::ranges::min(fields, {}, &PrimePowerField::size).size() + 1;
  if (c > most) fail("a grid with d = {} takes c up to {}; a prime power d takes up to d + 1", d, most);
  Graph::check_size(std::uint64_t{d} * d, std::uint64_t{d} * d * c);

  std::vector<Index> rise(d);  // a x, for the present slope a
  for (Index x = 0; x < d; ++x) rise[x] = x;
  const auto point = [&](Index family, Index b, Index i) {
    if (family < 2) return family == 0 ? b * d + i : i * d + b;
    return in_each(fields, rise[i], b, [](auto& field, Index y, Index z) { return field.add(y, z); }) * d + i;
  };
  std::vector<Index> points;
  for (Index family = 0; family < c; ++family) {
    for (Index i = 0; i < d * d; ++i) points.push_back(point(family, i / d, i % d));
    for (Index x = 0; family >= 2 && x < d; ++x) {
      rise[x] =
          in_each(fields, rise[x], 0, [](auto& field, Index y, Index) { return field.times_generator(y); });
    }
  }
  Lists lines = Lists::regular(std::move(points), d);
  Random random(seed);
  for (Index u = 0; c > 2 && u < lines.size(); ++u) random.shuffle(lines[u]);
  return {d * d, std::move(lines)};
}

}  // namespace tannery::detail
