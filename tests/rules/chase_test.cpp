#include "support/soft_words.hpp"

namespace tannery::test {
namespace {

TEST(Chase, EqualsItsOneWordVersion) {
  const std::pair<Code, double> cases[] = {{Code::make("grid:d=16,c=2", "ebch:16,7"), -1},
                                           {Code::make("grid:d=15,c=3", "hamming:15,11"), 1},
                                           {Code::make("random:n=92,c=2,d=23", "golay:23"), 4},
                                           {Code::make("random:n=320,c=2,d=64", "ebch:64,39"), 7},
                                           {Code::make("grid:d=3,c=2", "hamming:3,1"), -3}};
  std::size_t failed = 0;
  for (const auto& [code, decibels] : cases) {
    const auto values = soft_words<float>(code, detail::random_codewords(code, 15, 1), decibels);
    DecoderOptions options = options_for_any_code(Algorithm::chase);
    options.max_rounds = 4;
    const SoftDecoded result = expect_one_word_soft_result(code, options, values);
    EXPECT_GT(result.count(Status::corrected), 0) << code.length();
    failed += result.count(Status::failed);
  }
  EXPECT_GT(failed, 0);
}

// The rates are those that AFF3CT publishes for Chase and Pyndiah's rule.
TEST(Chase, BringsAutoNearThePublishedErrorRates) {
  EXPECT_LT(lost_share(Code::load("product-1024"), Algorithm::automatic, 2, 600), 1.4 * 7.4e-2);
  EXPECT_LT(lost_share(Code::make("grid:d=128,c=2", "ebch:128,113"), Algorithm::automatic, 2.9, 24),
            1.4 * 0.17);
}

}  // namespace
}  // namespace tannery::test
