// The distance bracket against brute force, and what the report says of theorems.
#include "analysis/report.hpp"

#include <set>

#include "analysis/distance_bounds.hpp"
#include "analysis/light_codewords.hpp"
#include "analysis/theorems_report.hpp"
#include "base/packed.hpp"
#include "support/attacks.hpp"
#include "support/program.hpp"

namespace tannery::test {
namespace {

Index distance_by_brute_force(const Code& code) {
  Bytes messages;
  for (Index message = 1; message < Index{1} << code.dimension(); ++message) {
    messages.resize(messages.size() + code.message_bytes());
    for (Index i = 0; i < code.dimension(); ++i) {
      if ((message >> i & 1) != 0) detail::flip_bit(&messages[messages.size() - code.message_bytes()], i);
    }
  }
  Bytes words(messages.size() / code.message_bytes() * code.word_bytes());
  Encoder(code).encode(messages, words);
  Index least = detail::kNone;
  for (std::size_t at = 0; at < words.size(); at += code.word_bytes()) {
    Index ones = 0;
    for (std::size_t i = 0; i < code.word_bytes(); ++i) ones += std::popcount(words[at + i]);
    least = std::min(least, ones);
  }
  return least;
}

bool is_codeword(const Code& code, const Indices& ones) {
  const Bytes word = with_errors(code, Bytes(code.word_bytes()), {&ones, 1});
  return decode_one_by_one(code, {.max_rounds = 0}, word).count(Status::clean) == 1;
}

TEST(Distance, TheBracketHoldsTheTruth) {
  std::vector<Code> codes = {Code::make("grid:d=7,c=2", "hamming:7,4"),
                             Code::make("grid:d=4,c=3"),
                             Code::make("grid:d=5,c=3"),
                             Code::make("plane:q=2"),
                             Code::make("plane:q=3", "ehamming:4,1"),
                             Code::make("quadrangle:q=2"),
                             Code::make("grid:d=5,c=2").with_punctured({0, 7}),
                             Code::from_constraints(5, {{0, 1, 2}, {2, 3}, {3, 4}}),
                             Code::from_constraints(4, {{0, 1}, {1, 2}})};
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    codes.push_back(Code::make("peg:n=24,c=3,d=6", "parity", seed));
    codes.push_back(Code::make("random:n=42,c=2,d=7", "hamming:7,4", seed));
    codes.push_back(irregular_code(22, 12, seed));
  }
  std::set<std::string_view> tight;
  for (const Code& code : codes) {
    SCOPED_TRACE(&code - codes.data());
    const Index truth = distance_by_brute_force(code);
    for (const detail::DistanceBound& bound :
         detail::distance_bounds(detail::tanner_code(code), structure_of(code))) {
      EXPECT_LE(bound.at_least, truth) << bound.proof;
      if (bound.at_least == truth) tight.insert(bound.proof);
    }
    const detail::Report distance =
        detail::analyze_code(code, {.max_rounds = 8, .threads = 1}, 3, ample())["distance"];
    EXPECT_LE(distance["at_least"].get<Index>(), truth);
    EXPECT_EQ(distance["at_most"].get<Index>(), truth);
    EXPECT_EQ(distance["witness"].size(), truth);
    EXPECT_TRUE(is_codeword(code, distance["witness"].get<Indices>()));
  }
  EXPECT_EQ(tight, (std::set<std::string_view>{"product", "spectrum", "tree"}));
}

TEST(Distance, ACodeOfZeroAloneHasNoWitness) {
  const detail::Report distance =
      detail::analyze_code(Code::from_constraints(2, {{0, 1}, {1}}), {}, 2, ample())["distance"];
  EXPECT_TRUE(distance["at_most"].is_null());
  EXPECT_TRUE(distance["witness"].empty());
}

TEST(Distance, EachSearchKeepsOnlyCodewords) {
  const auto search_of = [](const Code& code, auto run) {
    const Decoder decoder(code);
    detail::CodewordSearch search{code, decoder};
    run(search);
    EXPECT_TRUE(is_codeword(code, search.lightest));
    return search.lightest.size();
  };
  const auto by_block = [](detail::CodewordSearch& search) {
    search.try_block(detail::find_grid(graph_of(search.code)).value_or(detail::Grid{}),
                     detail::light_inner_codeword(detail::tanner_code(search.code).inner(), 0, ample()));
  };
  EXPECT_EQ(search_of(Code::load("product-65536"), by_block), 36);
  EXPECT_EQ(search_of(Code::load("expander-4096"), by_block), 0);
  EXPECT_GT(search_of(Code::load("ldpc-2048"), [](auto& search) { search.try_encoding(); }), 0);
  EXPECT_EQ(search_of(single_constraint("golay:23", 23),
                      [](auto& search) {
                        search.try_decoding({0, 1, 2, 3});
                      }),
            7);
}

TEST(Report, TheGirthProvesThePapersRadiusOnALargePlane) {
  const Code code = Code::make("plane:q=127", "ebch:128,71");
  const detail::Bracket single{.size = 1, .at_least = 2, .at_most = 2};
  detail::Report facts;
  detail::add_theorems(facts, detail::tanner_code(code), structure_of(code), {&single, 1}, std::nullopt);
  EXPECT_EQ(facts["guarantees"][0]["decoder"].get<std::string>(), "deterministic");
  EXPECT_EQ(facts["guarantees"][0]["errors"].get<Index>(), 22);
  EXPECT_FALSE(facts["conditions"]["paper"]["vacuous"].get<bool>());
}

TEST(Report, MeetsHalfTheDistanceOfAProductCodeWithoutTime) {
  const detail::Report facts = detail::analyze_code(Code::load("product-4096"), {}, 4, detail::Deadline(0));
  EXPECT_EQ(facts["proved_radius"].get<Index>(), 31);
  EXPECT_EQ(facts["guarantees"].back()["decoder"].get<std::string>(), "auto");
  EXPECT_EQ(facts["guarantees"].back()["errors"].get<Index>(), 31);
  EXPECT_EQ(facts["distance"]["at_least"].get<Index>(), 64);
  EXPECT_EQ(facts["distance"]["at_most"].get<Index>(), 64);
  EXPECT_EQ(facts["search"]["weight"].get<Index>(), 32);
  EXPECT_TRUE(facts["search"]["tight"].get<bool>());
}

TEST_F(Program, AConditionThatGuaranteesNothingIsVacuous) {
  ASSERT_TRUE(succeeds(R"(
    tannery make --graph lower-bound:n=68,c=2,d=8 --inner ehamming:8,4 -o code.tanner
    tannery analyze code.tanner --seconds 0)"));
  EXPECT_TRUE(contains(out, "paper            vacuous"));
  EXPECT_FALSE(contains(out, "  holds  "));
}

}  // namespace
}  // namespace tannery::test
