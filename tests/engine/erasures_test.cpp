#include <bit>

#include "base/packed.hpp"
#include "support/support.hpp"

namespace tannery::test {
namespace {

/// Erasures that rise from none to `p`, out of step with the noise of noisy_codewords.
Bytes rising_erasures(const Code& code, std::size_t count, double p) {
  Bytes marks(count * code.word_bytes());
  add_rising_noise(code, marks, p, 77, 7);
  return marks;
}

TEST(Erasures, EveryDecoderEqualsItsOneWordVersion) {
  const struct {
    Code code;
    double errors, erasures;
  } cases[] = {{Code::make("grid:d=20,c=3", "ebch:20,9"), 0.12, 0.5},
               {Code::make("random:n=300,c=3,d=25", "bch:25,10"), 0.15, 0.45},
               {Code::make("random:n=138,c=2,d=23", "golay:23"), 0.2, 0.45},
               {Code::make("random:n=50,c=9,d=10", data_file("inner_10_5.txt")), 0.2, 0.7},
               {Code::make("peg:n=501,c=4,d=12"), 0.02, 0.3}};
  for (const auto& [code, errors, erasures] : cases) {
    const Bytes received = noisy_codewords(code, 513, errors);
    const Bytes marks = rising_erasures(code, 513, erasures);
    for (const Algorithm algorithm : decoders_for(code)) {
      for (const std::optional<std::uint32_t> rounds : {std::optional<std::uint32_t>(), std::optional(3U)}) {
        DecoderOptions options{.algorithm = algorithm, .max_rounds = rounds};
        options.on_failure = rounds ? OnFailure::attempt : OnFailure::received;
        const Decoded expected = expect_one_word_result(code, options, received, marks);
        EXPECT_GT(expected.count(Status::corrected), 0) << name(algorithm);
        EXPECT_GT(expected.count(Status::failed), 0) << name(algorithm);
      }
    }
  }
}

TEST(Erasures, AConstraintCorrectsEveryMixWithinItsDistance) {
  for (const char* inner : {"ebch:12,3", "bch:11,3", "ehamming:12,7", "hamming:11,7", "bch:12,2"}) {
    const Index length = std::stoi(std::string(inner).substr(std::string(inner).find(':') + 1));
    const Code code = single_constraint(inner, length);
    const Index d0 = PlainCode(code).d0;
    std::vector<std::pair<Index, Index>> mixes;
    for (Index erased = 0; erased >> length == 0; ++erased) {
      for (Index wrong = 0; wrong >> length == 0; ++wrong) {
        if ((erased & wrong) == 0 && 2U * std::popcount(wrong) + std::popcount(erased) < d0)
          mixes.emplace_back(erased, wrong);
      }
    }
    const Bytes sent = detail::random_codewords(code, mixes.size(), 1);
    Bytes received = sent;
    Bytes marks(sent.size());
    for (std::size_t w = 0; w < mixes.size(); ++w) {
      for (Index i = 0; i < length; ++i) {
        if ((mixes[w].first >> i & 1) != 0) detail::flip_bit(&marks[2 * w], i);
        if ((mixes[w].second >> i & 1) != 0) detail::flip_bit(&received[2 * w], i);
      }
    }
    for (const Isa isa : usable_isas()) {
      const Decoded result = decode(code, {.max_rounds = 1, .isa = isa}, received, marks);
      EXPECT_TRUE(result.words == sent) << inner;
      EXPECT_EQ(result.count(Status::corrected), mixes.size() - 1) << inner;  // the first is clean
    }
  }
}

TEST(Erasures, TheReceivedValueOfAnErasedBitChangesNothing) {
  const Code code = Code::make("grid:d=20,c=3", "ebch:20,9");
  const Bytes marks = rising_erasures(code, 8000, 0.45);
  Bytes received = noisy_codewords(code, 8000, 0.05);
  const Decoded expected = expect_one_word_result(code, {.threads = 1}, received, marks);
  EXPECT_GT(expected.count(Status::failed), 0);
  for (std::size_t i = 0; i < marks.size(); ++i) received[i] ^= marks[i];
  Decoded in_place{received, std::vector<WordStatus>(8000)};
  Decoder(code).decode_with_erasures(in_place.words, marks, in_place.words, in_place.status);
  EXPECT_TRUE(agrees(in_place, expected));
}

TEST(Erasures, NoMarksAreAsGoodAsNone) {
  const Code code = Code::make("random:n=75,c=2,d=15", "bch:15,7");
  const Bytes received = noisy_codewords(code, 200, 0.25);
  Bytes marks(received.size());
  for (std::size_t w = 1; w <= 200; ++w) marks[w * code.word_bytes() - 1] = 0x1F;  // padding only
  EXPECT_TRUE(agrees(decode(code, {}, received, marks), decode(code, {}, received)));
}

TEST(Erasures, AnUnknownBitFailsAWordThatSatisfiesEveryConstraint) {
  const Code code = Code::from_constraints(4, {{0, 1, 2}});
  const Decoded result = decode(code, {}, Bytes{0, 0, 0, 0xF0}, Bytes{0x80, 0x10, 0xC0, 0xF0});
  EXPECT_EQ(result.status[0], (WordStatus{Status::corrected, 0, 1}));
  EXPECT_EQ(result.count(Status::failed), 3);
  EXPECT_EQ(result.words, Bytes(4));
}

TEST(Erasures, ConstraintsTakeTurnsUntilNothingChanges) {
  std::vector<Indices> chain;
  for (Index v = 0; v + 1 < 104; ++v) chain.push_back({v, v + 1});
  Bytes marks(13, 0xFF);
  marks.back() = 0xFE;  // only the last bit is known, so each round fills one more
  const Decoded result = decode(Code::from_constraints(104, chain), {}, Bytes(13, 0xFF), marks);
  EXPECT_EQ(result.status[0], (WordStatus{Status::corrected, 103, 103}));
}

TEST(Erasures, RefusesWrongBuffers) {
  const Decoder decoder(single_constraint("parity", 8));
  Bytes words(4);
  EXPECT_TRUE(
      refuses([&] { decoder.decode_with_erasures(words, Bytes(3), words); }, "the erasures have 3 bytes"));
  EXPECT_TRUE(
      refuses([&] { decoder.decode_with_erasures(Bytes(4), words, words); }, "overlaps the erasures"));
}

}  // namespace
}  // namespace tannery::test
