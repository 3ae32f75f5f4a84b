// Attacks on the radii that follow from a graph's shape.
#include "analysis/radii.hpp"

#include "analysis/defeat.hpp"
#include "analysis/guarantees.hpp"
#include "support/attacks.hpp"

namespace tannery::test {
namespace {

std::vector<detail::Radius> radii_of(const Code& code) {
  return detail::iterated_radii(detail::tanner_code(code), structure_of(code));
}

DecoderOptions iterated_within(Index rounds) {
  return {.algorithm = Algorithm::iterated, .max_rounds = rounds};
}

TEST(Radii, IteratedCorrectsEveryPatternOnTinyCodesWithinItsRounds) {
  for (const Code& code :
       {Code::make("grid:d=7,c=2", "hamming:7,4"), Code::make("grid:d=7,c=3", "hamming:7,4"),
        Code::make("grid:d=4,c=2", "ehamming:4,1"), Code::make("plane:q=2", "hamming:3,1")}) {
    const std::vector<detail::Radius> radii = radii_of(code);
    ASSERT_FALSE(radii.empty());
    for (const detail::Radius& radius : radii) {
      for (Index weight = 1; weight <= radius.errors; ++weight)
        EXPECT_TRUE(corrects_all(code, iterated_within(radius.rounds), weight)) << radius.basis;
    }
  }
}

TEST(Radii, IteratedSurvivesHostilePatternsWithinItsRounds) {
  const Scratch scratch;
  const struct {
    Code code;
    Indices radii;  // grid, tree and spectrum
  } cases[] = {{Code::load("expander-4096"), {8}},
               {Code::load("product-4096"), {15, 15, 15}},
               {Code::make("grid:d=15,c=2", "bch:15,7"), {8, 8, 8}},
               {Code::make("plane:q=16", "bch:17,7"), {8, 20}},
               {Code::make("quadrangle:q=2", "hamming:3,1"), {3, 7}},
               {Code::make("quadrangle:q=4", repetition_code(scratch, 5)), {8, 44, 20}},
               {Code::make("plane:q=13", repetition_code(scratch, 14)), {48, 300, 419}}};
  for (const auto& [code, expected] : cases) {
    const std::vector<Indices> sets = hostile_sets(code);
    Indices found;
    for (const detail::Radius& radius : radii_of(code)) {
      found.push_back(radius.errors);
      const std::vector<Indices> patterns = patterns_from(code, sets, radius.errors, 500);
      EXPECT_EQ(count_defeats(code, iterated_within(radius.rounds), patterns), 0) << radius.basis;
    }
    EXPECT_EQ(found, expected);
    // The sets are hostile, unless a third family takes them apart.
    EXPECT_EQ(count_defeats(code, iterated_within(100), sets) > 0,
              graph_of(code).variable_degrees().most == 2);
  }
}

TEST(Radii, NeedEveryRowBeforeItsColumns) {
  const Code product = Code::make("grid:d=7,c=2");
  std::vector<Indices> lines;
  for (Index i = 0; i < 14; ++i) {
    const std::span<const Index> line = graph_of(product).rows()[i / 2 + i % 2 * 7];
    lines.emplace_back(line.begin(), line.end());
  }
  EXPECT_TRUE(radii_of(Code::from_constraints(49, lines, "hamming:7,4")).empty());
  EXPECT_TRUE(radii_of(Code::make("random:n=49,c=2,d=7", "hamming:7,4")).empty());
}

TEST(Radii, TheSearchShowsThemTight) {
  const struct {
    const char *graph, *inner;
    Algorithm algorithm;
    Index radius;
  } cases[] = {{"grid:d=32,c=2", "ebch:32,16", Algorithm::iterated, 15},
               {"grid:d=31,c=2", "bch:31,21", Algorithm::iterated, 8},
               {"grid:d=32,c=3", "ebch:32,21", Algorithm::gmd, 17},
               {"plane:q=32", "ebch:33,20", Algorithm::automatic, 20},
               {"plane:q=7", "ehamming:8,4", Algorithm::iterated, 5},
               {"plane:q=32", "ebch:33,20", Algorithm::iterated, 20}};
  for (const auto& [graph, inner, algorithm, radius] : cases) {
    const Code code = Code::make(graph, inner);
    const DecoderOptions options{.algorithm = algorithm};
    EXPECT_EQ(detail::guarantee_of(algorithm, detail::tanner_code(code), structure_of(code), {}).errors,
              radius);
    const detail::Defeat defeat =
        detail::find_defeat(code, Decoder(code, options), hostile_sets(code), radius, 1, detail::Deadline(0));
    EXPECT_EQ(defeat.pattern.size(), radius + 1) << graph;
  }
}

}  // namespace
}  // namespace tannery::test
