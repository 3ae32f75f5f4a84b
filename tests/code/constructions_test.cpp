#include <fmt/format.h>

#include <map>

#include "analysis/report.hpp"
#include "base/random.hpp"
#include "code/built_in.hpp"
#include "support/support.hpp"

namespace tannery::test {
namespace {

using detail::Graph;
using detail::tanner_code;

/// A Graph cannot hold a repeated edge, so building one shows that there is none.
void expect_regular(const Code& code, Index n, Index c, Index d) {
  const Graph& graph = tanner_code(code).graph();
  EXPECT_EQ(graph.variables(), n);
  EXPECT_EQ(graph.variable_degrees().least, c);
  EXPECT_EQ(graph.variable_degrees().most, c);
  EXPECT_EQ(graph.constraint_degrees().least, d);
  EXPECT_EQ(graph.constraint_degrees().most, d);
}

/// How many pairs of constraints share more than one variable.
std::size_t overlaps(const Code& code) {
  const Graph& graph = tanner_code(code).graph();
  std::map<std::pair<Index, Index>, int> shared;
  std::size_t count = 0;
  for (Index v = 0; v < graph.variables(); ++v) {
    for (const Index a : graph.columns()[v]) {
      for (const Index b : graph.columns()[v]) count += a < b && ++shared[{a, b}] == 2 ? 1 : 0;
    }
  }
  return count;
}

std::uint64_t fingerprint(std::span<const Index> numbers) {
  std::uint64_t hash = 0;
  for (const Index number : numbers) hash = detail::Random(hash).at(number);
  return hash;
}
std::uint64_t fingerprint(const Code& code) { return fingerprint(tanner_code(code).graph().rows().entries); }

TEST(Constructions, RandomAndPegAreRegularHoweverDense) {
  for (const char* family : {"random", "peg"}) {
    for (Index n = 1; n <= 24; ++n) {
      for (Index c = 1; c <= 7; ++c) {
        for (Index d = 1; d <= n; ++d) {
          if (n * c % d == 0)
            expect_regular(Code::make(fmt::format("{}:n={},c={},d={}", family, n, c, d), "parity", n), n, c,
                           d);
        }
      }
    }
    expect_regular(Code::make(fmt::format("{}:d=64,c=3,n=4096", family)), 4096, 3, 64);
  }
}

TEST(Constructions, PegAvoidsTheShortCyclesOfRandom) {
  EXPECT_GT(overlaps(Code::make("random:n=1008,c=4,d=8")), 50);
  EXPECT_LE(overlaps(Code::make("peg:n=1008,c=4,d=8")), 2);  // exact degrees may force the last edges
}

TEST(Constructions, TwoLinesOfAGridShareAtMostOnePoint) {
  const std::pair<Index, Index> grids[] = {{2, 3},  {5, 6},  {6, 3},   {8, 9},  {9, 10}, {12, 4},
                                           {15, 4}, {20, 5}, {27, 28}, {64, 5}, {7, 1}};
  for (const auto& [d, c] : grids) {
    const Code code = Code::make(fmt::format("grid:d={},c={}", d, c));
    expect_regular(code, d * d, c, d);
    EXPECT_EQ(overlaps(code), 0) << d;
  }
  EXPECT_EQ(Code::make("grid:d=15,c=2", "bch:15,7", 9).dimension(), 49);
}

TEST(Constructions, TheGeneratorIsSplitMix64) {
  detail::Random random(1234567);
  EXPECT_EQ(random.next(), 6457827717110365317U);
  EXPECT_EQ(random.next(), 3203168211198807973U);
}

TEST(Constructions, ASeedAlwaysGivesTheSameGraph) {
  const std::pair<const char*, std::uint64_t> graphs[] = {{"random:n=96,c=3,d=6", 4491033718310607756U},
                                                          {"peg:n=96,c=3,d=6", 8647563330480028529U},
                                                          {"grid:d=12,c=4", 15954880934769709387U}};
  for (const auto& [graph, expected] : graphs) {
    EXPECT_EQ(fingerprint(Code::make(graph, "parity", 42)), expected) << graph;
    EXPECT_NE(fingerprint(Code::make(graph, "parity", 43)), expected) << graph;
  }
}

TEST(Constructions, BuiltInCodesNeverChange) {
  struct Pinned {
    std::size_t n, k;
    std::uint64_t graph, positions;
  };
  const std::map<std::string_view, Pinned> pinned = {
      {"expander-4096", {4096, 1608, 8189867753945156108U, 12458582400182314593U}},
      {"expander-16384", {16384, 10633, 7680062388669958373U, 17260406412167453078U}},
      {"product-1024", {1024, 676, 17557834869075945973U, 10126554126840813586U}},
      {"product-4096", {4096, 2025, 13104138675020229006U, 14018004285699972868U}},
      {"product-65536", {65536, 57121, 12761440391397218604U, 6847885007032940622U}},
      {"ldpc-2048", {2048, 1536, 14410867591996419921U, 11418270401507825978U}}};
  ASSERT_EQ(pinned.size(), detail::kBuiltInCodes.size());
  for (const detail::BuiltInCode& entry : detail::kBuiltInCodes) {
    SCOPED_TRACE(entry.name);
    const Code code = Code::load(std::string(entry.name));
    const Pinned& expected = pinned.at(entry.name);
    EXPECT_EQ(code.length(), expected.n);
    EXPECT_EQ(code.dimension(), expected.k);
    EXPECT_EQ(fingerprint(code), expected.graph);
    EXPECT_EQ(fingerprint(code.message_positions()), expected.positions);
    const detail::Report radius = detail::describe_code(code)["proved_radius"];
    EXPECT_EQ(entry.about,
              fmt::format("rate {:.2f}{}", 1.0 * code.dimension() / code.length(),
                          radius.is_null() ? "" : ", corrects any " + radius.dump() + " errors"));
  }
}

TEST(Constructions, RefusesParametersThatDoNotFit) {
  const std::pair<const char*, const char*> refusals[] = {{"random:n=100,c=3,d=64", "try n=64 or n=128"},
                                                          {"random:n=8,c=4,d=16", "cannot have d = 16"},
                                                          {"peg:n=96,c=3", "d is missing"},
                                                          {"peg:n=96,c=3,d=6,x=1", "'x=1' does not belong"},
                                                          {"random:n=-4,c=3,d=6", "does not belong"},
                                                          {"random:n=96,c=0,d=6", "c=0 must be from 1"},
                                                          {"random:n=16777216,c=9,d=6", "past the limit"},
                                                          {"grid:d=6,c=4", "takes c up to 3"},
                                                          {"grid:d=5000,c=2", "past the limit"},
                                                          {"ring:n=5", "no such file or construction"}};
  for (const auto& refusal : refusals)
    EXPECT_TRUE(refuses([&] { Code::make(refusal.first); }, refusal.second));
  EXPECT_TRUE(refuses([] { Code::from_constraints(3, {{0, 1, 0}}); }, "constraint 0 has variable 0 twice"));
  EXPECT_TRUE(refuses([] { Code::from_constraints(3, {{0, 3}}); }, "has variable 3"));
}

}  // namespace
}  // namespace tannery::test
