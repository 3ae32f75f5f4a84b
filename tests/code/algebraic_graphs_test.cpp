#include "analysis/girth.hpp"
#include "analysis/spectrum.hpp"
#include "code/grid.hpp"
#include "support/support.hpp"

namespace tannery::test {
namespace {

TEST(AlgebraicGraphs, HaveTheirKnownSizeGirthAndEigenvalue) {
  const struct {
    const char* name;
    Index vertices, n, girth;
    double lambda;
  } graphs[] = {{"lps:p=5,q=13", 2184, 6552, 8, 4.2497},  {"lps:p=13,q=17", 4896, 34272, 6, 7.0902},
                {"plane:q=2", 14, 21, 6, 1.4142},         {"plane:q=9", 182, 910, 6, 3},
                {"plane:q=32", 2114, 34881, 6, 5.6569},   {"quadrangle:q=4", 170, 425, 8, 2.8284},
                {"quadrangle:q=9", 1640, 8200, 8, 4.2426}};
  for (const auto& expected : graphs) {
    SCOPED_TRACE(expected.name);
    const Code code = Code::make(expected.name);
    const detail::Graph& graph = detail::tanner_code(code).graph();
    const Index d = 2 * expected.n / expected.vertices;
    EXPECT_EQ(code.length(), expected.n);
    EXPECT_EQ(code.constraints(), expected.vertices);
    EXPECT_EQ(graph.constraint_degrees().least, d);
    EXPECT_EQ(graph.constraint_degrees().most, d);
    EXPECT_EQ(detail::find_girth(graph, detail::Deadline(1000)).length, 2 * expected.girth);
    const double sigma = detail::estimate_second_singular_value(graph, detail::Deadline(1000)).value_or(0);
    EXPECT_NEAR(sigma * sigma - d, expected.lambda, 2e-4);
    const detail::Grid grid = detail::find_grid(graph).value_or(detail::Grid{});
    ASSERT_EQ(grid.rows.size(), expected.vertices / 2);
    EXPECT_EQ(grid.rows.back() + 1, grid.columns.front());
  }
}

// The dimension depends on the order of every constraint's variables.
TEST(AlgebraicGraphs, ThePlaneIsInLexicographicOrder) {
  EXPECT_EQ(Code::make("plane:q=32", "ebch:33,20").dimension(), 7536);
}

TEST(AlgebraicGraphs, RefuseParametersThatDoNotFit) {
  const std::pair<const char*, const char*> refusals[] = {
      {"plane:q=6", "prime power, such as 7"},
      {"plane:q=1", "prime power, such as 2"},
      {"plane:q=256", "past the limit"},
      {"quadrangle:q=16777216", "past the limit"},
      {"quadrangle:d=4", "quadrangle:q=7"},
      {"lps:p=7,q=13", "p must be a prime that is 1 mod 4, such as 13"},
      {"lps:p=5,q=9", "q must be a prime"},
      {"lps:p=13,q=13", "must differ"},
      {"lps:p=13,q=5", "above 2 sqrt(p)"},
      {"lps:p=16777216,q=1", "q must be a prime"},
      {"lps:p=5,q=16777213", "past the limit"}};
  for (const auto& refusal : refusals)
    EXPECT_TRUE(refuses([&] { Code::make(refusal.first); }, refusal.second));
}

std::optional<detail::Grid> grid_of(Index n, const std::vector<Indices>& constraints) {
  const Code code = Code::from_constraints(n, constraints);
  return detail::find_grid(detail::tanner_code(code).graph());
}

TEST(Grid, IsToldFromTheGraph) {
  const auto plain = grid_of(4, {{3, 2}, {0, 1}, {1, 3}, {2, 0}, {0, 1, 2}}).value_or(detail::Grid{});
  EXPECT_EQ(plain.rows, (Indices{0, 1}));
  EXPECT_EQ(plain.columns, (Indices{2, 3}));
  EXPECT_TRUE(plain.rows_first);
  const auto mixed = grid_of(4, {{0, 1}, {1, 3}, {2, 3}, {0, 2}}).value_or(detail::Grid{});
  EXPECT_EQ(mixed.rows, (Indices{0, 2}));
  EXPECT_FALSE(mixed.rows_first);

  EXPECT_FALSE(grid_of(4, {{0, 1}, {2, 3}, {0, 1}, {2, 3}}));       // lines meet twice
  EXPECT_FALSE(grid_of(3, {{0, 1}, {1, 2}, {2, 0}}));               // an odd cycle
  EXPECT_FALSE(grid_of(4, {{0, 1}, {2, 3}, {0, 2}}));               // a column is missing
  EXPECT_FALSE(grid_of(4, {{0, 1}, {2, 3}, {0, 2}, {0}, {1, 3}}));  // something comes between
}

}  // namespace
}  // namespace tannery::test
