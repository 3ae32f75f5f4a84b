#include "simulate/channel.hpp"
#include "support/attacks.hpp"
#include "support/published.hpp"

namespace tannery::test {
namespace {

/// How many of 2,000 zero words are lost.
std::size_t lost_by_chen(const Code& code, double p, std::optional<Index> sweeps) {
  Bytes received(2000 * code.word_bytes());
  detail::Channel::symmetric(code.length(), p, 1).corrupt(received, 0);
  const Bytes decoded = decode(code, {.algorithm = Algorithm::chen, .max_rounds = sweeps}, received).words;
  return detail::count_differing(Bytes(received.size()), decoded, code.word_bytes());
}

TEST(Chen, EqualsItsOneWordVersionWithAnyLimit) {
  const std::pair<Code, double> cases[] = {{Code::make("peg:n=120,c=3,d=6"), 0.08},
                                           {Code::make("random:n=203,c=5,d=7"), 0.12},
                                           {Code::make("random:n=100,c=15,d=20"), 0.04},
                                           {irregular_code(90, 60, 1), 0.08}};
  for (const auto& [code, p] : cases) {
    const Bytes received = noisy_codewords(code, 130, p);
    DecoderOptions options = options_for_any_code(Algorithm::chen);
    const Decoded unlimited = expect_one_word_result(code, options, received);
    EXPECT_GT(unlimited.count(Status::failed), 0);
    EXPECT_TRUE(std::ranges::any_of(unlimited.status, [](const WordStatus& word) {
      return word.status == Status::corrected && word.rounds > 1;
    }));
    for (const Index limit : {0, 1, 4}) {
      options.max_rounds = limit;
      expect_one_word_result(code, options, received);
    }
  }
}

TEST(Chen, WordsThatWaitForAFullerBatchEndTheSame) {
  const Code code = Code::make("peg:n=120,c=3,d=6");
  expect_one_word_result(code, options_for_any_code(Algorithm::chen), noisy_codewords(code, 5000, 0.03));
}

TEST(Chen, ItsFirstSweepReturnsEveryCodewordThatVidermanDoes) {
  for (const Code& code : {Code::make("random:n=60,c=5,d=10"), irregular_code(60, 45, 2)}) {
    const Bytes received = noisy_codewords(code, 2000, 0.08);
    const Bytes swept = decode(code, {.algorithm = Algorithm::chen, .max_rounds = 1}, received).words;
    std::size_t compared = 0;
    for (std::int64_t twentieths = 11; twentieths <= 20; ++twentieths) {
      const Decoded single =
          decode(code, {.algorithm = Algorithm::viderman, .delta = Fraction{twentieths, 20}}, received);
      for (std::size_t w = 0; w < single.status.size(); ++w) {
        if (single.status[w].status != Status::corrected) continue;
        ++compared;
        const std::size_t at = w * code.word_bytes();
        ASSERT_TRUE(std::equal(&swept[at], &swept[at] + code.word_bytes(), &single.words[at])) << w;
      }
    }
    EXPECT_GT(compared, 500);
  }
}

TEST(Chen, GuessesSaveMostOfWhatTheSweepLoses) {
  const Code code = Code::load("ldpc-2048");
  EXPECT_EQ(lost_by_chen(code, 0.008, 1), 137);
  EXPECT_EQ(lost_by_chen(code, 0.008, {}), 8);
}

TEST_F(Published, ChenLosesFewerThanViderman) {
  const Code dense = Code::load(path("matrices/ieee8023an_2048.alist"));
  EXPECT_EQ(lost_by_chen(dense, 0.004, 1), 63);
  EXPECT_EQ(lost_by_chen(dense, 0.004, {}), 0);
  const Code sparse = Code::load(path("matrices/mackay_1008.alist"));
  EXPECT_EQ(lost_by_chen(sparse, 0.01, 1), 330);
  EXPECT_EQ(lost_by_chen(sparse, 0.01, {}), 0);
}

}  // namespace
}  // namespace tannery::test
