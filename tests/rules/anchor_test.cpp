// `anchor`, and the cascade that ends in it.
#include "simulate/channel.hpp"
#include "support/attacks.hpp"

namespace tannery::test {
namespace {

TEST(Anchor, EqualsItsOneWordVersionWithAnyLimit) {
  const std::pair<Code, double> cases[] = {{Code::make("grid:d=16,c=2", "ehamming:16,11"), 0.12},
                                           {Code::make("grid:d=15,c=3", "bch:15,7"), 0.25},
                                           {Code::make("random:n=92,c=2,d=23", "golay:23"), 0.25},
                                           {Code::make("random:n=70,c=4,d=7", "hamming:7,4"), 0.3}};
  for (const auto& [code, p] : cases) {
    Bytes received(130 * code.word_bytes());
    add_rising_noise(code, received, p, 1, 11);
    for (const Algorithm algorithm : {Algorithm::anchor, Algorithm::automatic}) {
      DecoderOptions options = options_for_any_code(algorithm);
      const Decoded unlimited = expect_one_word_result(code, options, received);
      EXPECT_GT(unlimited.count(Status::failed), 0);
      EXPECT_GT(unlimited.count(Status::corrected), 0);
      for (const Index limit : {0, 2, 20, 21, 24, 90}) {
        options.max_rounds = limit;
        for (const WordStatus& word : expect_one_word_result(code, options, received).status)
          EXPECT_LE(word.rounds, limit);
      }
    }
  }
}

TEST(Anchor, CorrectsEveryPatternWithinTheInnerRadiusOnAnyGraph) {
  const Code code = Code::make("random:n=46,c=3,d=23", "golay:23");
  for (Index weight = 1; weight <= 3; ++weight) {
    EXPECT_TRUE(corrects_all(code, {.algorithm = Algorithm::anchor}, weight));
    EXPECT_TRUE(corrects_all(code, {}, weight));
  }
}

TEST(Anchor, SavesMostWordsThatIteratedLoses) {
  const std::pair<Code, double> cases[] = {{Code::make("grid:d=128,c=2", "ebch:128,113"), 0.02},
                                           {Code::load("expander-4096"), 0.05}};
  for (const auto& [code, p] : cases) {
    Bytes received(2000 * code.word_bytes());
    detail::Channel::symmetric(code.length(), p, 1).corrupt(received, 0);
    const Decoded plain = decode(code, {.algorithm = Algorithm::iterated}, received);
    const Decoded cascade = decode(code, {}, received);
    EXPECT_GT(plain.count(Status::failed), 50);
    EXPECT_LE(cascade.count(Status::failed), 5);
    for (std::size_t i = 0; i < cascade.status.size(); ++i) {
      const auto word = std::span(cascade.words).subspan(i * code.word_bytes(), code.word_bytes());
      EXPECT_EQ(std::ranges::max(word) != 0, cascade.status[i].status == Status::failed);
      if (plain.status[i].status == Status::failed) continue;
      EXPECT_EQ(cascade.status[i], plain.status[i]);
    }
  }
}

}  // namespace
}  // namespace tannery::test
