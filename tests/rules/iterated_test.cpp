#include "rules/iterated.hpp"

#include "engine/engine.hpp"
#include "support/support.hpp"

namespace tannery::test {
namespace {

/// From the rule as written.
bool is_doubted(const PlainCode& code, Word x, const detail::Guard& guard) {
  std::size_t early = 0;
  for (Index u = 0; u < guard.rows; ++u) early += code.changes(x, u).size();
  Index flips = 0;
  for (Index round = 0; round < 20 && !code.is_codeword(x); ++round) {
    for (Index u = 0; u < code.constraints.size(); ++u) {
      for (const Index v : code.changes(x, u)) x[v] ^= 1, ++flips;
    }
  }
  return code.is_codeword(x) && early <= guard.early && flips >= guard.far;
}

TEST(Iterated, AGuardGetsTheExactCountsInEveryWidth) {
  for (const auto& [side, inner, radius] : {std::tuple(16, "ehamming:16,11", 5),
                                            {20, "ebch:20,9", 12},
                                            {21, "bch:21,6", 7},
                                            {32, "ebch:32,16", 24},
                                            {31, "bch:31,11", 25},
                                            {24, "golay:24", 17}}) {
    SCOPED_TRACE(inner);
    const Code code = Code::make("grid:d=" + std::to_string(side) + ",c=2", inner);
    const PlainCode plain(code);
    const detail::Guard guard{static_cast<Index>(side), static_cast<Index>(radius),
                              static_cast<Index>(radius - 1)};
    constexpr std::size_t kWords = 3100;  // enough for words to wait
    Bytes received = detail::random_codewords(code, kWords, 1);
    add_rising_noise(code, received, 3.0 * radius / (side * side), 1, 11);
    Decoded expected = decode(code, {.algorithm = Algorithm::iterated}, received);
    std::size_t doubted = 0;
    for (std::size_t w = 0; w < kWords; ++w) {
      const auto word = std::span(received).subspan(w * code.word_bytes(), code.word_bytes());
      if (!is_doubted(plain, reference::unpack(word, plain.n), guard)) continue;
      ++doubted;
      expected.status[w] = {Status::failed, 0, expected.status[w].rounds};
      std::ranges::copy(word, &expected.words[w * word.size()]);
    }
    EXPECT_GT(doubted, 10);

    for (const Isa isa : usable_isas()) {
      const DecoderOptions options{.threads = 1, .isa = isa};
      const detail::TannerCode& inside = detail::tanner_code(code);
      const detail::DecodePlan plan(inside, options,
                                    {detail::prepare_guarded_iterated(inside, options, guard)});
      const detail::Engine engine(plan, options);
      for (const std::size_t a_call : {kWords, std::size_t{1}}) {
        Decoded actual{received, std::vector<WordStatus>(a_call == 1 ? 200 : kWords)};
        for (std::size_t w = 0; w < actual.status.size(); w += a_call) {
          std::uint8_t* const words = &actual.words[w * code.word_bytes()];
          engine.decode({words, words, a_call, &actual.status[w]});
        }
        EXPECT_TRUE(agrees(actual, expected)) << name(isa) << " in calls of " << a_call;
      }
    }
  }
}

}  // namespace
}  // namespace tannery::test
