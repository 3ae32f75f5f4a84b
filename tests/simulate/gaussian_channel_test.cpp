// Gaussian noise, against the C library's erfc.
#include "simulate/gaussian_channel.hpp"

#include "base/packed.hpp"
#include "base/random.hpp"
#include "support/support.hpp"

namespace tannery::test {
namespace {

using detail::GaussianChannel;

double above(double z) { return std::erfc(z / std::sqrt(2.0)) / 2; }

void expect_count(double seen, double trials, double chance) {
  EXPECT_NEAR(seen, trials * chance, 5 * std::sqrt(trials * chance * (1 - chance)) + 1) << chance;
}

TEST(GaussianNoise, QuantilesAreRightToTheEndOfTheTail) {
  const auto& quantile = detail::NormalQuantiles::table();
  detail::Random random(1);
  for (int i = 0; i < 20000; ++i) {
    const std::uint64_t tail = random.next() >> (1 + i % 63) | 1;
    ASSERT_NEAR(above(quantile(tail)) / (static_cast<double>(tail) * 0x1p-64), 1, 1e-7) << tail;
  }
  EXPECT_NEAR(quantile(0), 9.080155, 1e-6);
  EXPECT_EQ(quantile(~std::uint64_t{0} >> 1), 0);
}

TEST(GaussianNoise, SigmaFollowsFromTheRateOverTheTransmittedLength) {
  const Code code = Code::load("ldpc-2048").with_punctured({0, 1, 2, 3, 4});
  for (const double decibels : {-100.0, -1.5, 0.0, 3.0, 100.0}) {
    const double expected = std::sqrt(2043 / (2.0 * code.dimension() * std::pow(10, decibels / 10)));
    EXPECT_NEAR(GaussianChannel(code, decibels, 0).sigma() / expected, 1, 1e-12);
  }
  EXPECT_TRUE(refuses([&] { GaussianChannel(code, std::nan(""), 0); }, "from -100 to 100 dB"));
  const Code full = Code::from_constraints(3, {{0, 1}, {1, 2}, {0, 1, 2}});
  EXPECT_TRUE(refuses([&] { GaussianChannel(full, 1, 0); }, "message bits"));
}

TEST(GaussianNoise, IsNormalAndWhiteAndItsBytesAreItsFloatsRounded) {
  const Code code = single_constraint("parity", 1003);
  constexpr std::size_t kWords = 3000;
  const Bytes words = detail::random_words(1003, kWords, 1);
  const GaussianChannel channel(code, 2, 7);
  std::vector<float> floats(1003 * kWords);
  std::vector<std::int8_t> bytes(floats.size());
  channel.send(words, 0, floats);
  channel.send(words, 0, bytes);

  std::vector<double> noise(floats.size());
  std::size_t misrounded = 0;
  for (std::size_t i = 0; i < floats.size(); ++i) {
    const bool one = detail::get_bit(&words[i / 1003 * 126], i % 1003);
    noise[i] = ((one ? -floats[i] : floats[i]) - 1) / channel.sigma();
    const double size = std::clamp(std::round(std::abs(floats[i]) * channel.byte_unit()), 1.0, 127.0);
    misrounded += bytes[i] != std::copysign(size, floats[i]);
  }
  EXPECT_EQ(misrounded, 0);
  const double* const begin = noise.data();
  const std::size_t count = noise.size();
  for (const double z : {-4.5, -3.7, -2.0, 0.0, 1.0, 3.0, 4.2})
    expect_count(std::count_if(begin, begin + count, [=](double x) { return x > z; }), count, above(z));
  for (const std::size_t lag : {1, 2, 4, 1003}) {
    double sum = 0;
    for (std::size_t i = lag; i < count; ++i) sum += begin[i] * begin[i - lag];
    EXPECT_NEAR(sum, 0, 5 * std::sqrt(count)) << lag;
  }
}

// At this Eb/N0 a sign turns only past 4.75 sigma, which is deep inside the last cell of the table.
TEST(GaussianNoise, BytesTurnAsOftenAsTheFarTailSays) {
  const GaussianChannel channel(single_constraint("parity", 4096), 10.53, 3);
  const Bytes zeros(512 * 256);
  std::vector<std::int8_t> bytes(4096 * 256);
  double turned = 0;
  for (std::uint64_t first = 0; first < 80 * 256; first += 256) {
    channel.send(zeros, first, bytes);
    const auto* const eights = reinterpret_cast<const std::uint64_t*>(bytes.data());
    for (std::size_t i = 0, end = bytes.size() / 8; i < end; ++i)
      turned += (eights[i] & 0x8080808080808080) != 0;
  }
  expect_count(turned, 80.0 * bytes.size(), above(1 / channel.sigma()));
}

TEST(GaussianNoise, DependsOnlyOnTheSeedAndTheWordsNumber) {
  const Code code = single_constraint("parity", 5);
  const Bytes words = {0x00, 0x00, 0xA0};
  std::vector<float> all(15);
  std::vector<float> last(5);
  GaussianChannel(code, 1, 9).send(words, 40, all);
  GaussianChannel(code, 1, 9).send(std::span(words).last(1), 42, last);
  EXPECT_TRUE(std::ranges::equal(last, std::span(all).last(5)));
  EXPECT_EQ(last, (std::vector<float>{-1.6386323F, 0.9186034F, -0.28699416F, 1.9060948F,
                                      0.18527794F}));  // on every platform, and in every release
  GaussianChannel(code, 1, 10).send(std::span(words).last(1), 42, last);
  EXPECT_NE(last[0], all[10]);
}

}  // namespace
}  // namespace tannery::test
