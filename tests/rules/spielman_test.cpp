#include "simulate/channel.hpp"
#include "support/support.hpp"

namespace tannery::test {
namespace {

constexpr DecoderOptions kSpielman{.algorithm = Algorithm::spielman, .on_failure = OnFailure::attempt};

/// Of 1,000 zero words.
std::size_t lost_on(const Code& code, Algorithm algorithm, double p) {
  const Bytes sent(1000 * code.word_bytes());
  Bytes received = sent;
  detail::Channel::symmetric(static_cast<Index>(code.length()), p, 1).corrupt(received, 0);
  return detail::count_differing(sent, decode(code, {.algorithm = algorithm}, received).words,
                                 code.word_bytes());
}

TEST(Spielman, EqualsItsOneWordVersion) {
  for (const auto& [graph, words, p] : {std::tuple{"spielman:k=16", 130, 0.3},
                                        {"spielman:k=32", 300, 0.15},
                                        {"spielman:k=256", 300, 0.05},
                                        {"spielman:k=4096", 40, 0.04}}) {
    const Code code = Code::make(graph, "parity", 2);
    const Decoded result = expect_one_word_result(code, kSpielman, noisy_codewords(code, words, p));
    for (const Status status : {Status::clean, Status::corrected, Status::failed})
      EXPECT_GT(result.count(status), 0) << graph;
  }
}

TEST(Spielman, TakesErasuresPuncturingAndALimit) {
  const Code code = Code::make("spielman:k=64");
  const Bytes received = noisy_codewords(code, 100, 0.05);
  Bytes erasures(received.size());
  add_rising_noise(code, erasures, 0.05, 5, 7);
  for (const std::uint32_t rounds : {0U, 1U, 2U, 9U}) {
    DecoderOptions options = kSpielman;
    options.max_rounds = rounds;
    expect_one_word_result(code, options, received);
    expect_one_word_result(code, options, received, erasures);
  }
  const Code punctured = code.with_punctured({3, 70, 100, 130, 200, 201, 202, 203});
  EXPECT_GT(expect_one_word_result(punctured, kSpielman, noisy_codewords(punctured, 100, 0.03))
                .count(Status::corrected),
            0);
}

// A prototype lost 2 and 492 of these words, and min-sum 0 and 86. The margins are three standard deviations.
TEST(Spielman, LosesAsManyWordsAsExpected) {
  const Code code = Code::make("spielman:k=1024");
  EXPECT_LE(lost_on(code, Algorithm::spielman, 0.01), 8);
  EXPECT_NEAR(static_cast<double>(lost_on(code, Algorithm::spielman, 0.02)), 492, 48);
  EXPECT_EQ(lost_on(code, Algorithm::min_sum, 0.02), 0);
  EXPECT_NEAR(static_cast<double>(lost_on(code, Algorithm::min_sum, 0.04)), 86, 27);
}

TEST(Spielman, RefusesOtherCodes) {
  EXPECT_TRUE(refuses([] { Decoder(Code::make("ira:k=64,m=192,c=5"), kSpielman); }, "spielman:k=K"));
  EXPECT_TRUE(refuses([] { Decoder(Code::load("product-1024"), kSpielman); }, "spielman:k=K"));
}

}  // namespace
}  // namespace tannery::test
