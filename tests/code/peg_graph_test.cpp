#include "base/random.hpp"
#include "code/constructions.hpp"
#include "support/support.hpp"

namespace tannery::test {
namespace {

TEST(PegGraph, IsTheGraphOfTheFirstRelease) {
  struct Released {
    detail::Shape shape;
    std::uint64_t seed;
    std::uint64_t digest;
  };
  const Released graphs[] = {
      {{12, 5, 10}, 1, 0x4DB32C5DA2BE9BD4},  // so dense that variables must move
      {{24, 7, 21}, 2, 0xE40A94090A9D40BD},
      {{500, 2, 4}, 3, 0x545F8CE03A0EF05F},  // every search runs to its end
      {{1008, 3, 6}, 0, 0x69340AA86340375C},
      {{10000, 3, 6}, 0, 0x033923AC54E63A26},   // searches are cut short
      {{2000, 20, 40}, 4, 0x70172C1B871DC970},  // and looking back does not pay
  };
  for (const auto& [shape, seed, digest] : graphs) {
    const detail::Graph graph = detail::peg_graph(shape, seed);
    std::uint64_t hash = 0;
    for (const Index v : graph.rows().entries) hash = detail::Random(hash).at(v);
    EXPECT_EQ(hash, digest) << "n = " << shape.n;
  }
}

}  // namespace
}  // namespace tannery::test
