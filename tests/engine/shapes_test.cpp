// Codes of odd shapes, where the sizes of buffers and the ends of loops are most easily wrong.
#include <fmt/format.h>

#include "base/random.hpp"
#include "support/support.hpp"

namespace tannery::test {
namespace {

constexpr int kSmallCodes = 28;

/// Of at most 200 variables, and often of under 64.
Code small_code(int seed) {
  const std::pair<const char*, Index> inner_codes[] = {
      {"parity", 2},      {"parity", 5},    {"parity", 9},     {"hamming:3,1", 3}, {"ehamming:4,1", 4},
      {"hamming:5,2", 5}, {"bch:9,1", 9},   {"ebch:13,4", 13}, {"bch:15,5", 15},   {"ebch:16,7", 16},
      {"ebch:18,2", 18},  {"golay:23", 23}, {"bch:31,11", 31}, {"bch:33,21", 33}};
  const auto& [inner, d] = inner_codes[seed % std::size(inner_codes)];
  const detail::Random random(seed);
  const Index c = 1 + detail::Random::scale(random.at(0), 8);
  const Index n = d * (1 + detail::Random::scale(random.at(1), (seed % 3 == 0 ? 200 : 70) / d));
  return Code::make(fmt::format("random:n={},c={},d={}", n, c, d), inner, seed);
}

TEST(Shapes, SmallCodesEqualTheirOneWordVersions) {
  for (int seed = 0; seed < kSmallCodes; ++seed) {
    const Code code = small_code(seed);
    Bytes received(20 * code.word_bytes());
    if (code.dimension() != 0) received = detail::random_codewords(code, 20, seed);
    add_rising_noise(code, received, 0.3, seed, 10);
    Bytes erasures(received.size());
    add_rising_noise(code, erasures, 0.3, seed + 1, 7);
    for (const Algorithm algorithm : decoders_for(code)) {
      SCOPED_TRACE(fmt::format("{} on code {}", name(algorithm), seed));
      const DecoderOptions options = options_for_any_code(algorithm);
      expect_one_word_result(code, options, received);
      expect_one_word_result(code, options, received, erasures);
    }
  }
}

// Beyond the cache, `iterated` checks only the constraints that a change has marked.
TEST(Shapes, ABatchBeyondTheCacheEqualsItsOneWordVersion) {
  const Code code = Code::make("random:n=140000,c=2,d=7", "hamming:7,4");
  Bytes received(9 * code.word_bytes());
  add_rising_noise(code, received, 0.004, 1, 9);
  DecoderOptions options = options_for_any_code(Algorithm::iterated);
  options.max_rounds = 5;
  EXPECT_GT(expect_one_word_result(code, options, received).count(Status::corrected), 0);
}

TEST(Shapes, WordsOfSeveralStretchesAreSlicedInOrder) {
  for (const Index n : {32768, 32769, 70001}) {
    const Code code = Code::make(fmt::format("random:n={},c=7,d=7", n), "hamming:7,4");
    Bytes received(3 * code.word_bytes());
    add_rising_noise(code, received, 0.5, 1, 3);
    const Decoded decoded =
        expect_one_word_result(code, {.max_rounds = 1, .on_failure = OnFailure::attempt}, received);
    EXPECT_TRUE(decoded.words != received);
  }
}

}  // namespace
}  // namespace tannery::test
