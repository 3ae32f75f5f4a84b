// What `analyze` claims, against brute force and closed forms.
#include <set>

#include "analysis/defeat.hpp"
#include "analysis/guarantees.hpp"
#include "base/packed.hpp"
#include "support/attacks.hpp"

namespace tannery::test {
namespace {

using namespace detail;

std::vector<Bracket> brackets_of(const Code& code, Index max_size, const Deadline& deadline) {
  return bracket_expansion(graph_of(code), structure_of(code), max_size, 1, deadline);
}

std::vector<Expander> expanders_of(const Code& code, std::span<const Bracket> brackets) {
  return proved_expanders(tanner_code(code), structure_of(code), brackets);
}

std::size_t neighbours_of(const Graph& graph, const Indices& variables) {
  std::set<Index> seen;
  for (const Index v : variables) seen.insert(graph.columns()[v].begin(), graph.columns()[v].end());
  return seen.size();
}

TEST(Analysis, BracketsMeetAtTheTruthOnSmallGraphs) {
  for (const Code& code :
       {Code::make("random:n=50,c=3,d=6"), Code::make("peg:n=50,c=4,d=5"), Code::make("grid:d=7,c=3"),
        Code::make("random:n=30,c=2,d=2"), irregular_code(50, 30, 1), irregular_code(20, 40, 2)}) {
    const std::vector<Bracket> exact = brackets_of(code, 4, ample());
    const std::vector<Bracket> hurried = brackets_of(code, 4, Deadline(0));
    for (Index size = 1; size <= 4; ++size) {
      std::size_t least = code.constraints();
      Indices subset;
      for_each_subset(code.length(), size, subset, [&](const Indices& set) {
        least = std::min(least, neighbours_of(graph_of(code), set));
      });
      EXPECT_EQ(exact[size - 1].at_least, least);
      EXPECT_EQ(exact[size - 1].at_most, least);
      EXPECT_LE(hurried[size - 1].at_least, least);
      EXPECT_EQ(std::set(exact[size - 1].witness.begin(), exact[size - 1].witness.end()).size(), size);
      EXPECT_EQ(neighbours_of(graph_of(code), exact[size - 1].witness), least);

      Bracket unaided{.size = size};  // without a good set from the local search to start from
      EXPECT_TRUE(exhaust_sets(graph_of(code), Among::all_sets, largest_overlap(graph_of(code), ample()),
                               unaided, ample()));
      EXPECT_EQ(unaided.at_most, least);
    }
  }
}

// In a product code, s variables need a rows and b columns with a b >= s.
TEST(Analysis, BoundsForLargeSetsAreSound) {
  const Code code = Code::make("grid:d=9,c=2");
  for (const Bracket& bracket : brackets_of(code, 81, Deadline(0))) {
    const auto least = static_cast<Index>(std::ceil(2 * std::sqrt(bracket.size)));
    EXPECT_EQ(bracket.at_least, least);
    EXPECT_GE(bracket.at_most, least);
    if (bracket.size > 6) continue;
    Bracket connected{.size = bracket.size};
    EXPECT_TRUE(exhaust_sets(graph_of(code), Among::connected_sets, 1, connected, ample()));
    EXPECT_EQ(connected.at_most, least);
  }
}

Code petersen_graph() {
  std::vector<Indices> vertices;
  for (Index i = 0; i < 5; ++i) {
    vertices.push_back({i, (i + 1) % 5, 5 + i});
    vertices.push_back({10 + i, 10 + (i + 2) % 5, 5 + i});
  }
  return Code::from_constraints(15, vertices);
}

// The most variables within each set of constraints give the truth for every size.
TEST(Analysis, FormulasHoldForSetsOfEverySize) {
  std::set<std::string_view> proofs;
  for (const Code& code : {Code::make("plane:q=2"), petersen_graph(), Code::make("grid:d=5,c=3"),
                           Code::make("random:n=28,c=2,d=4"), Code::make("peg:n=20,c=3,d=4")}) {
    const Graph& graph = graph_of(code);
    std::vector<Index> least(code.length() + 1, kNone);
    for (Index set = 0; set < Index{1} << graph.constraints(); ++set) {
      Index inside = 0;
      for (Index v = 0; v < graph.variables(); ++v) {
        if (!std::ranges::all_of(graph.columns()[v], [&](Index u) { return (set >> u & 1) != 0; })) continue;
        ++inside;
        least[inside] = std::min<Index>(least[inside], std::popcount(set));
      }
    }
    const Structure structure = structure_of(code);
    for (Index size = 1; size <= graph.variables(); ++size) {
      const Bracket bracket = bracket_by_formulas(graph, structure, largest_overlap(graph, ample()), size);
      EXPECT_LE(bracket.at_least, least[size]) << bracket.proof << ' ' << size;
      proofs.insert(bracket.proof);
    }
  }
  EXPECT_EQ(proofs, (std::set<std::string_view>{"degrees", "girth", "overlaps", "spectrum"}));
}

TEST(Analysis, ShortcutsForGridsAgreeWithTheGeneralMethods) {
  for (const char* name : {"grid:d=7,c=2", "plane:q=5", "quadrangle:q=3", "lps:p=5,q=13"}) {
    const Code code = Code::make(name);
    const Structure quick = quick_structure(graph_of(code));
    EXPECT_EQ(quick.girth.at_least, find_girth(graph_of(code), ample()).length) << name;
    EXPECT_EQ(quick.second.has_value(), name[0] != 'l');
    if (!quick.second) continue;
    EXPECT_NEAR(quick.second->value,
                second_singular_value(graph_of(code), ample()).value_or(SingularValue{}).value, 1e-9);
  }
  const Code plane = Code::make("plane:q=5");
  const Girth hurried = find_structure(graph_of(plane), Deadline(0)).girth;
  EXPECT_FALSE(hurried.exact);
  EXPECT_EQ(hurried.at_least, 8);
}

Code cycles(Index count, Index length) {
  std::vector<Indices> rows;
  for (Index v = 0; v < count * length; ++v) rows.push_back({v, v / length * length + (v + 1) % length});
  return Code::from_constraints(std::size_t{count} * length, rows);
}

TEST(Analysis, Girth) {
  const auto girth_of = [](const Code& code) {
    return find_girth(graph_of(code), ample()).length.value_or(0);
  };
  EXPECT_EQ(girth_of(Code::make("grid:d=8,c=2")), 8);
  EXPECT_EQ(girth_of(Code::make("grid:d=8,c=3")), 6);
  EXPECT_EQ(girth_of(Code::make("random:n=60,c=3,d=20")), 4);
  EXPECT_EQ(girth_of(cycles(2, 17)), 34);
  EXPECT_EQ(girth_of(Code::from_constraints(5, {{0, 1, 2}, {2, 3}, {3, 4}})), 0);
  EXPECT_FALSE(find_girth(graph_of(cycles(2, 17)), Deadline(0)).exact);
}

TEST(Analysis, SecondSingularValue) {
  const auto value_of = [](const Code& code, bool exact) {
    const SingularValue second = second_singular_value(graph_of(code), ample()).value_or(SingularValue{-1});
    EXPECT_EQ(second.exact, exact);
    return second.value;
  };
  EXPECT_NEAR(value_of(Code::make("grid:d=16,c=3"), true), 4, 1e-9);
  EXPECT_NEAR(value_of(cycles(1, 12), true), 2 * std::cos(M_PI / 12), 1e-9);
  EXPECT_NEAR(value_of(cycles(2, 12), true), 2, 1e-9);
  EXPECT_NEAR(value_of(Code::make("grid:d=97,c=90"), false), std::sqrt(97), 1e-4);
  EXPECT_NEAR(value_of(cycles(1000, 9), false), 2, 1e-4);  // the largest value is repeated
}

TEST(Analysis, ConditionsAtTheirEdges) {
  const auto holds = [](const Code& code, std::string_view name, Fraction delta) {
    const std::vector<Condition> all = conditions(tanner_code(code), {1, {1, 100}, delta});
    return std::ranges::find(all, name, &Condition::name)->holds;
  };
  const Code ldpc = Code::make("random:n=60,c=6,d=12");
  const Code tanner = Code::make("grid:d=16,c=3", "ebch:16,7");
  const struct {
    const Code& code;
    const char* name;
    Fraction edge;
  } edges[] = {{tanner, "necessary", {1, 6}},     {tanner, "paper", {1, 2}},
               {tanner, "zhou_guo", {1, 3}},      {tanner, "dowling_gao", {1, 2}},
               {ldpc, "sipser_spielman", {3, 4}}, {ldpc, "viderman", {23, 36}}};
  for (const auto& [code, name, edge] : edges) {
    EXPECT_FALSE(holds(code, name, edge)) << name;
    EXPECT_TRUE(holds(code, name, {edge.numerator * 1000 + 1, edge.denominator * 1000})) << name;
  }
  EXPECT_TRUE(holds(tanner, "chilappagari", {11, 18}));
  EXPECT_FALSE(holds(tanner, "chilappagari", {61, 100}));
  EXPECT_FALSE(holds(tanner, "sipser_spielman", {1, 1}));
}

TEST(Analysis, GuaranteesAreKept) {
  std::set<Algorithm> beyond_the_inner_radius;
  for (const Code& code :
       {Code::make("grid:d=7,c=7"), Code::make("grid:d=8,c=6"), Code::make("peg:n=60,c=5,d=3"),
        Code::make("random:n=40,c=3,d=8"), Code::make("grid:d=7,c=4", "bch:7,1"),
        Code::make("peg:n=49,c=7,d=7", "hamming:7,4"), Code::make("peg:n=60,c=2,d=4", "ehamming:4,1"),
        Code::make("peg:n=40,c=4,d=4", "ehamming:4,1"), irregular_code(30, 30, 3)}) {
    const std::vector<Expander> expanders = expanders_of(code, brackets_of(code, 4, ample()));
    for (const Guarantee& guarantee : guarantees(tanner_code(code), {}, expanders)) {
      for (Index weight = 1; weight <= std::min<Index>(guarantee.errors, 4); ++weight) {
        EXPECT_TRUE(corrects_all(code, guarantee.options, weight))
            << name(guarantee.options.algorithm) << ": " << guarantee.basis;
      }
      if (guarantee.errors > tanner_code(code).inner().radius())
        beyond_the_inner_radius.insert(guarantee.options.algorithm);
    }
  }
  EXPECT_EQ(beyond_the_inner_radius,
            (std::set{Algorithm::parallel_flip, Algorithm::sipser_spielman, Algorithm::dowling_gao,
                      Algorithm::viderman, Algorithm::gmd, Algorithm::chen}));
}

TEST(Analysis, AnAssumptionGivesThePapersRadiusAndCanBeRefuted) {
  const Code code = Code::load("expander-4096");
  const Expander assumed{81, {1, 50}, {3, 5}};
  EXPECT_EQ(guarantees(tanner_code(code), {}, {&assumed, 1}).front().errors, 14);  // 2 alpha n / (6 * 1.9)
  const std::vector<Bracket> brackets = brackets_of(code, 4, ample());
  EXPECT_TRUE(is_refuted(graph_of(code), assumed, brackets));
  EXPECT_FALSE(is_refuted(graph_of(code), expanders_of(code, brackets).back(), brackets));
}

TEST(Analysis, TheLightestDefeatIsFoundAndIsReal) {
  const Code code = Code::make("grid:d=8,c=2", "ehamming:8,4");
  for (const Algorithm algorithm : {Algorithm::iterated, Algorithm::parallel_flip, Algorithm::zhou_guo}) {
    const DecoderOptions options{.algorithm = algorithm};
    const Defeat defeat = find_defeat(code, Decoder(code, options), {}, 0, 1, ample());
    ASSERT_EQ(defeat.pattern.size(), defeat.exhausted + 1);
    EXPECT_TRUE(corrects_all(code, options, defeat.exhausted));
    Bytes word(code.word_bytes());
    for (const Index v : defeat.pattern) flip_bit(word.data(), v);
    const Decoded result = decode(code, options, word);
    EXPECT_NE(result.words, Bytes(code.word_bytes()));
    EXPECT_EQ(defeat.undetected, result.status[0].status != Status::failed);
  }
  const Code hamming = single_constraint("hamming:7,4", 7);
  EXPECT_TRUE(find_defeat(hamming, Decoder(hamming), {}, 0, 1, ample()).undetected);
}

TEST(Analysis, WithoutTimeItClaimsOnlyWhatItTried) {
  const Code code = Code::load("product-1024");
  const Defeat defeat = find_defeat(code, Decoder(code), {}, 0, 1, Deadline(0));
  EXPECT_EQ(defeat.exhausted, 1);  // one call holds all of those
  EXPECT_GE(defeat.pattern.size(), 4);
}

}  // namespace
}  // namespace tannery::test
