// Sum-product, and with it min-sum on soft values and in block rows.
#include <numbers>

#include "base/packed.hpp"
#include "base/random.hpp"
#include "code/circulants.hpp"
#include "reference/soft.hpp"
#include "rules/channel_scale.hpp"
#include "simulate/channel.hpp"
#include "support/published.hpp"
#include "support/soft_words.hpp"

namespace tannery::test {
namespace {

/// 3 x 4 blocks of one to three shifts, or of one. With a staircase, the rows are dealt out as in DVB-S2.
Code code_in_blocks(Index size, bool has_extra_shifts, bool has_staircase) {
  detail::Random random(size);
  std::vector<Indices> rows(std::size_t{3} * size);
  const Index columns = has_staircase ? 4 : 7;
  for (Index block = 0; block < 3 * columns; ++block) {
    const Index shift = random.below(size);
    for (Index extra = 0; extra <= (has_extra_shifts && block % 4 == 1 ? block % 3 : 0); ++extra) {
      for (Index i = 0; i < size; ++i)
        rows[has_staircase ? 3 * i + block % 3 : block % 3 * size + i].push_back(
            block / 3 * size + (shift + 7 * extra * extra + i) % size);
    }
  }
  for (Index u = 0; has_staircase && u < rows.size(); ++u) {
    rows[u].push_back(4 * size + u);
    if (u != 0) rows[u].push_back(4 * size + u - 1);
  }
  return Code::from_constraints(std::size_t{7} * size, rows);
}

std::size_t lost_of_zero_words(const Code& code, double p, std::size_t count) {
  const Bytes sent(count * code.word_bytes());
  Bytes received = sent;
  detail::Channel::symmetric(code.transmitted_length(), p, 1).corrupt(received, 0);
  return detail::count_differing(sent, decode(code, {}, received).words, code.word_bytes());
}

TEST(SumProduct, IsWithinAFiftiethOfTheTanhRule) {
  constexpr double kUnit = std::numbers::ln2 / 32;
  for (int a = 0; a < 700; a += 3) {
    for (int b = 0; b < 700; b += 7) {
      const double exact = 2 * std::atanh(std::tanh(a * kUnit / 2) * std::tanh(b * kUnit / 2));
      ASSERT_NEAR(reference::combined(a, b) * kUnit, exact, 0.02 + kUnit) << a << " " << b;
    }
  }
}

TEST(SumProduct, InBlockRowsEqualsItsOneWordVersion) {
  const std::tuple<Index, bool, bool> shapes[] = {
      {27, false, false}, {70, true, false}, {64, false, true}, {75, true, true}};
  for (const auto& [size, has_extra_shifts, has_staircase] : shapes) {
    const Code whole = code_in_blocks(size, has_extra_shifts, has_staircase);
    const auto blocks = detail::find_any_circulants(detail::tanner_code(whole).graph());
    ASSERT_EQ(blocks ? blocks->size : 0, size);
    for (const Code& code : {whole, whole.with_punctured({1, 6 * size})}) {
      SCOPED_TRACE(size);
      const auto values = soft_words<std::int8_t>(code, detail::random_codewords(code, 25, 1), 0);
      const Bytes received = noisy_codewords(code, 25, 0.1);
      for (const Algorithm algorithm : {Algorithm::sum_product, Algorithm::min_sum, Algorithm::automatic}) {
        DecoderOptions options = options_for_any_code(algorithm);
        options.max_rounds = algorithm == Algorithm::automatic ? 60 : 20;
        const SoftDecoded result = expect_one_word_soft_result(code, options, values);
        EXPECT_GT(result.count(Status::corrected), 0);
        EXPECT_GT(result.count(Status::failed), 0);
        expect_one_word_result(code, options, received);
      }
    }
  }
}

TEST(SumProduct, EstimatesTheScaleOfGaussianNoise) {
  const Code code = Code::make("random:n=20000,c=3,d=6");
  for (const double decibels : {1.0, 3.0}) {
    const detail::GaussianChannel channel(code, decibels, 1);
    std::vector<float> values(20000);
    channel.send(Bytes(2500), 0, values);
    const reference::Magnitudes soft = reference::magnitudes_of(values, 0, 20000);
    const reference::Levels levels = reference::levels_of({{}, {}, Word(20000), 0, &soft}, 32);
    const double scale =
        detail::estimate_scale(detail::tanner_code(code).graph(), Word(levels.of.begin(), levels.of.end()));
    EXPECT_NEAR(scale / levels.unit * channel.sigma() * channel.sigma() / 2, 1, 0.1) << decibels;
  }
}

TEST(SumProduct, GivesUpOnHopelessWords) {
  const Code code = Code::make("random:n=4000,c=3,d=6");
  for (const WordStatus& word :
       decode(code, {.algorithm = Algorithm::sum_product}, detail::random_words(4000, 10, 1)).status)
    EXPECT_LT(word.rounds, 50);
}

TEST(SumProduct, LeavesAutoNoFloorOnAStaircase) {
  const Code code = Code::make("ira:k=3000,m=3000,c=5");
  Bytes received(code.word_bytes());
  for (Index v = 5995; v < 6000; ++v) detail::flip_bit(received.data(), v);
  EXPECT_EQ(decode(code, {.algorithm = Algorithm::min_sum}, received).count(Status::failed), 1);
  EXPECT_EQ(decode(code, {}, received).words, Bytes(code.word_bytes()));
}

TEST_F(Published, AutoHasNoFloorOnTheStandardsCodes) {
  EXPECT_EQ(
      lost_of_zero_words(
          Code::load(path("tables/dvbs2_64800_r1_2.txt"), {.table = "addresses", .length = 64800}), 0.08, 32),
      0);
  EXPECT_EQ(lost_of_zero_words(Code::load(path("tables/5G_bg1.csv"), {.lift = 384}), 0.15, 32), 0);
}

// The rates are those that AFF3CT publishes for layered sum-product.
TEST_F(Published, AutoIsNearThePublishedErrorRates) {
  EXPECT_LT(lost_share(Code::load(path("matrices/ieee8023an_2048.alist")), Algorithm::automatic, 3.4, 1500),
            1.4 * 6.6e-2);
  EXPECT_LT(
      lost_share(Code::load(path("matrices/yairmz_80211n_N648_R56.qc")), Algorithm::automatic, 3.5, 2000),
      1.4 * 6.5e-2);
}

}  // namespace
}  // namespace tannery::test
