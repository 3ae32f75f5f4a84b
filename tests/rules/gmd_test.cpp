// `gmd`, and the cascade that has its radius.
#include "rules/gmd.hpp"

#include <numeric>

#include "base/random.hpp"
#include "support/attacks.hpp"

namespace tannery::test {
namespace {

Index half_distance(const Code& code) {
  return detail::gmd_radius(detail::tanner_code(code).inner().distance);
}

/// The product of an inner code of length d, with its variables renamed and each line in an order of its own.
/// `mixed` also puts rows and columns in any order.
Code disguised_product(Index d, const std::string& inner, bool mixed) {
  detail::Random random(d);
  Indices names(std::size_t{d} * d);
  std::iota(names.begin(), names.end(), 0);
  random.shuffle(std::span(names));
  std::vector<Indices> lines(std::size_t{2} * d);
  for (Index v = 0; v < d * d; ++v) {
    lines[v / d].push_back(names[v]);
    lines[d + v % d].push_back(names[v]);
  }
  for (Indices& line : lines) random.shuffle(std::span(line));
  random.shuffle(std::span(lines).first(mixed ? 2 * d : d));
  return Code::from_constraints(names.size(), lines, inner);
}

TEST(Gmd, CorrectsEveryPatternOnTinyCodes) {
  for (const Code& code :
       {Code::make("grid:d=7,c=2", "hamming:7,4"), Code::make("grid:d=7,c=3", "hamming:7,4"),
        Code::make("grid:d=4,c=2", "ehamming:4,1"), Code::make("plane:q=2", "hamming:3,1"),
        disguised_product(5, "ehamming:5,1", false)}) {
    for (const Algorithm algorithm : {Algorithm::gmd, Algorithm::automatic}) {
      for (Index weight = 1; weight <= half_distance(code); ++weight)
        EXPECT_TRUE(corrects_all(code, {.algorithm = algorithm}, weight)) << name(algorithm) << ' ' << weight;
    }
  }
}

TEST(Gmd, CorrectsHostilePatternsUpToItsRadiusAndNoMore) {
  const std::pair<Code, Index> cases[] = {{Code::load("product-1024"), 7},
                                          {Code::load("product-4096"), 31},
                                          {Code::load("expander-4096"), 17},
                                          {Code::make("grid:d=128,c=2", "ebch:128,99"), 49},
                                          {Code::make("grid:d=23,c=2", "golay:23"), 24},
                                          {Code::make("grid:d=31,c=2", "bch:31,21"), 12},
                                          {disguised_product(32, "ebch:32,21", false), 17}};
  for (const auto& [code, radius] : cases) {
    SCOPED_TRACE(radius);
    ASSERT_EQ(half_distance(code), radius);
    const std::vector<Indices> sets = hostile_sets(code);
    for (const Index weight : {radius - 2, radius}) {
      const std::vector<Indices> patterns = patterns_from(code, sets, weight, 600);
      EXPECT_EQ(count_defeats(code, {.algorithm = Algorithm::gmd, .max_rounds = 1}, patterns), 0);
      EXPECT_EQ(count_defeats(code, {}, patterns), 0);
    }
    EXPECT_GT(count_defeats(code, {.algorithm = Algorithm::gmd}, patterns_from(code, sets, radius + 1, 600)),
              0);
  }
}

TEST(Gmd, TakesRowsAndColumnsInAnyOrder) {
  const Code code = disguised_product(32, "ebch:32,21", true);
  EXPECT_EQ(
      count_defeats(code, {.algorithm = Algorithm::gmd}, patterns_from(code, hostile_sets(code), 17, 600)),
      0);
}

TEST(Gmd, RefusesOtherCodes) {
  const auto gmd_on = [](const Code& code) { return [=] { Decoder(code, {.algorithm = Algorithm::gmd}); }; };
  EXPECT_TRUE(refuses(gmd_on(Code::make("random:n=49,c=2,d=7", "hamming:7,4")), "needs a grid"));
  EXPECT_TRUE(refuses(gmd_on(Code::make("grid:d=7,c=2")), "distance at least 3"));
}

// These are the words that the cascade must doubt: `iterated` turns them into a wrong codeword.
TEST(Gmd, TheCascadeOverrulesAWrongCodewordInEveryKindOfCall) {
  for (const Code& code : {Code::load("product-4096"), Code::make("grid:d=15,c=2", "bch:15,7"),
                           Code::make("grid:d=16,c=2", "ebch:16,7")}) {
    const std::size_t bytes = code.word_bytes();
    constexpr std::size_t kWords = 4096;
    const std::vector<Indices> patterns =
        patterns_from(code, hostile_sets(code), half_distance(code), kWords);
    const Bytes zeros(kWords * bytes);
    const Bytes received = with_errors(code, zeros, patterns);
    const Decoded first = decode(code, {.algorithm = Algorithm::iterated}, received);
    const Decoded bulk = decode(code, {.threads = 1}, received);
    EXPECT_TRUE(bulk.words == zeros);
    EXPECT_TRUE(agrees(decode(code, {}, received, zeros), bulk));
    std::size_t overruled = 0;
    for (std::size_t i = 0; i < kWords; ++i) {
      if (first.status[i].status == Status::failed || first.status[i].flips == half_distance(code)) continue;
      ++overruled;
      const Decoded alone = decode(code, {}, std::span(received).subspan(i * bytes, bytes));
      EXPECT_EQ(alone.words, Bytes(bytes));
      EXPECT_EQ(alone.status[0], bulk.status[i]);
      if (overruled == 10) break;
    }
    EXPECT_GT(overruled, 0) << code.length();

    std::vector<std::uint64_t> sliced(kWords / 64 * code.length());
    for (std::size_t i = 0; i < kWords; ++i) {
      for (const Index v : patterns[i]) sliced[i / 64 * code.length() + v] |= std::uint64_t{1} << i % 64;
    }
    EXPECT_EQ(Decoder(code).decode_sliced(sliced, sliced).corrected, kWords);
    EXPECT_EQ(std::ranges::count(sliced, 0), std::ssize(sliced));
  }
}

TEST(Gmd, EqualsItsOneWordVersionAroundTheRadius) {
  for (const Code& code :
       {Code::make("grid:d=16,c=2", "ebch:16,7"), Code::make("grid:d=15,c=3", "bch:15,7"),
        Code::make("grid:d=15,c=2", "bch:15,5"), Code::make("plane:q=7", "ehamming:8,4")}) {
    const std::vector<Indices> sets = hostile_sets(code);
    for (const Index weight : {half_distance(code), half_distance(code) + 1, half_distance(code) * 3 / 2}) {
      const Bytes received =
          with_errors(code, Bytes(150 * code.word_bytes()), patterns_from(code, sets, weight, 150));
      for (const Algorithm algorithm : {Algorithm::gmd, Algorithm::automatic})
        expect_one_word_result(code, options_for_any_code(algorithm), received);
    }
  }
}

}  // namespace
}  // namespace tannery::test
