// The promises of the public API: padding, any number of callers, and clear refusals.
#include <thread>

#include "support/support.hpp"

namespace tannery::test {
namespace {

Code small_code() { return Code::make("random:n=75,c=2,d=15", "bch:15,7", 1); }

/// Each variable is in three checks with its neighbours on a ring, so a single error is corrected.
Code ring(Index n) {
  std::vector<Indices> rows;
  for (Index v = 0; v < n; ++v) rows.push_back({v, (v + 1) % n, (v + 3) % n});
  return Code::from_constraints(n, rows);
}

TEST(Library, IgnoresPaddingBitsAndWritesThemAsZero) {
  const Code code = small_code();
  Bytes received = noisy_codewords(code, 70, 0.25);
  const Decoded expected = decode_one_by_one(code, {}, received);
  for (std::size_t w = 1; w <= 70; ++w) received[w * code.word_bytes() - 1] |= 0x1F;
  EXPECT_TRUE(agrees(decode(code, {}, received), expected));
  Decoded in_place{received, std::vector<WordStatus>(70)};
  Decoder(code).decode(in_place.words, in_place.words, in_place.status);
  EXPECT_TRUE(agrees(in_place, expected));
}

TEST(Library, OneDecoderServesSeveralThreadsAndOutlivesItsCode) {
  const DecoderOptions options{.algorithm = Algorithm::deterministic, .delta = Fraction{2, 3}};
  const Bytes received = noisy_codewords(small_code(), 1500, 0.2);
  const Decoded expected = decode_one_by_one(small_code(), options, received);
  const Decoder decoder(small_code(), options);
  std::vector<Decoded> results(4, {Bytes(received.size()), std::vector<WordStatus>(1500)});
  {
    std::vector<std::jthread> callers;
    for (Decoded& result : results) {
      callers.emplace_back([&] {
        for (int i = 0; i < 5; ++i) decoder.decode(received, result.words, result.status);
      });
    }
  }
  for (const Decoded& result : results) EXPECT_TRUE(agrees(result, expected));
}

TEST(Library, NoWordsAreNoError) {
  EXPECT_EQ(Decoder(small_code()).decode({}, {}).words(), 0);
  EXPECT_NO_THROW(Encoder(small_code()).encode({}, {}));
}

TEST(Library, RefusesWrongBuffers) {
  const Decoder decoder(small_code());
  Bytes buffer(40);
  const std::span all(buffer);
  std::vector<WordStatus> status(3);
  EXPECT_TRUE(refuses([&] { decoder.decode(all.first(15), all.last(15)); },
                      "15 bytes is not a whole number of 10-byte words"));
  EXPECT_TRUE(refuses([&] { decoder.decode(all.first(20), all.last(10)); }, "the output has 10 bytes"));
  EXPECT_TRUE(refuses([&] { decoder.decode(all.first(20), all.last(20), status); }, "3 entries for 2 words"));
  EXPECT_TRUE(refuses([&] { decoder.decode(all.first(20), all.subspan(5, 20)); }, "overlaps"));
}

TEST(Library, RefusesADecoderThatDoesNotSuitAndNamesOneThatDoes) {
  const auto refused = [](const Code& code, const DecoderOptions& options, const std::string& part) {
    return refuses([&] { const Decoder decoder(code, options); }, part);
  };
  constexpr Algorithm kPaper = Algorithm::deterministic;
  EXPECT_TRUE(refused(ring(9), {.algorithm = Algorithm::iterated}, "use min-sum"));
  EXPECT_TRUE(refused(ring(9), {.algorithm = kPaper}, "use min-sum"));
  EXPECT_TRUE(refused(small_code(), {.algorithm = kPaper}, "theorem cannot apply"));
  EXPECT_TRUE(refused(small_code(), {.algorithm = Algorithm::randomized}, "use the decoder iterated"));
  EXPECT_TRUE(refused(small_code(), {.algorithm = kPaper, .delta = Fraction{1, 2}}, "too small"));
  EXPECT_TRUE(refused(small_code(), {.algorithm = kPaper, .delta = Fraction{3, 2}}, "at most 1"));
  EXPECT_TRUE(refused(small_code(), {.algorithm = kPaper, .delta = Fraction{1, 0}}, "at most 1"));
  EXPECT_TRUE(refused(small_code(), {.algorithm = kPaper, .delta = Fraction{2, 3}, .alpha = Fraction{0, 1}},
                      "alpha must be above 0"));
  EXPECT_TRUE(
      refused(small_code(), {.delta = Fraction{2, 3}},
              "delta is an option of deterministic, randomized, viderman, zhou-guo-search, not of auto"));
  EXPECT_TRUE(refused(small_code(), {.algorithm = Algorithm::viderman}, "needs the inner code parity"));
  EXPECT_TRUE(refused(small_code(), {.algorithm = Algorithm::sipser_spielman}, "use iterated"));
  EXPECT_TRUE(refused(ring(9), {.algorithm = Algorithm::zhou_guo}, "use min-sum"));
  EXPECT_TRUE(refused(ring(9), {.algorithm = Algorithm::viderman, .delta = Fraction{1, 2}}, "above 1/2"));
  EXPECT_TRUE(refused(small_code(), {.algorithm = Algorithm::dowling_gao, .vote_radius = 3}, "from 1 to 2"));
  const Isa foreign = usable_isas().back() == Isa::neon ? Isa::avx2 : Isa::neon;
  EXPECT_TRUE(refused(small_code(), {.isa = foreign}, "cannot run"));
}

}  // namespace
}  // namespace tannery::test
