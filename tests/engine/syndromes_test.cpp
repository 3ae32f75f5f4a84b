// Decoding to given syndromes. A code is linear, so adding any word t to what was received, and giving t's
// syndrome, must add t to the result and change nothing else.
#include <fmt/format.h>

#include "base/packed.hpp"
#include "base/random.hpp"
#include "support/support.hpp"

namespace tannery::test {
namespace {

/// Enough for the portable kernels to gather.
constexpr std::size_t kShiftedWords = 400;

Code with_odd_rows() {
  const PlainCode plain(Code::make("random:n=90,c=4,d=8"));
  std::vector<Indices> rows = plain.constraints;
  rows.insert(rows.begin() + 7, Indices());
  rows.push_back(rows[3]);
  rows.push_back({0, 91});
  rows.push_back({91, 92});
  return Code::from_constraints(93, rows);
}

Code of_circulants() {
  std::vector<Indices> rows(3 * 16);
  for (Index u = 0; u < rows.size(); ++u) {
    for (Index block = 0; block < 7; ++block) rows[u].push_back(16 * block + (u + u / 16 * block) % 16);
  }
  return Code::from_constraints(7 * 16, rows);
}

/// Some of its punctured bits are solved from others.
Code deeply_punctured() {
  return Code::make("peg:n=140,c=3,d=6")
      .with_punctured({0, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 100, 101, 102, 139});
}

/// Random words t, with their punctured bits, and 0 where a bit is erased.
struct Shift {
  Bytes transmitted;
  Bytes syndromes;

  Shift(const Code& code, std::size_t count, const Bytes& erasures = {}) {
    const PlainCode plain(code);
    detail::Random random(9);
    for (std::size_t w = 0; w < count; ++w) {
      Word whole(plain.n);
      Word sent;
      for (Index v = 0; v < plain.n; ++v) {
        whole[v] = random.below(2);
        if (std::ranges::binary_search(code.punctured_positions(), v)) continue;
        if (!erasures.empty() && detail::get_bit(&erasures[w * code.word_bytes()], sent.size())) whole[v] = 0;
        sent.push_back(whole[v]);
      }
      std::ranges::copy(reference::pack(sent), std::back_inserter(transmitted));
      std::ranges::copy(reference::pack(plain.failed_checks(whole)), std::back_inserter(syndromes));
    }
  }

  [[nodiscard]] Bytes added_to(Bytes words) const {
    std::ranges::transform(words, transmitted, words.begin(), std::bit_xor());
    return words;
  }
};

/// In place, in calls of so many words.
Decoded decode_to(const Code& code, const Decoder& decoder, const Bytes& received, const Bytes& syndromes,
                  const Bytes& erasures, std::size_t words, std::size_t each) {
  Decoded result{received, std::vector<WordStatus>(words)};
  for (std::size_t w = 0; w < words; w += each) {
    const auto part = [&](auto& all, std::size_t size) {
      return std::span(all).subspan(w * size, each * size);
    };
    Extras extras{.syndromes = part(syndromes, code.syndrome_bytes()), .status = part(result.status, 1)};
    if (!erasures.empty()) extras.erasures = part(erasures, code.word_bytes());
    decoder.decode_with(part(result.words, code.word_bytes()), part(result.words, code.word_bytes()), extras);
  }
  return result;
}

TEST(Syndromes, EveryParityDecoderEqualsItsOneWordVersion) {
  for (const Code& code : {with_odd_rows(), of_circulants(), deeply_punctured()}) {
    const Bytes received = noisy_codewords(code, kShiftedWords, 0.07);
    Bytes marks(received.size());
    add_rising_noise(code, marks, 0.15, 7, 13);
    for (const Bytes& erasures : {Bytes(), marks}) {
      const Shift shift(code, kShiftedWords, erasures);
      const Bytes shifted = shift.added_to(received);
      for (const Algorithm algorithm : decoders_for(code)) {
        SCOPED_TRACE(
            fmt::format("{} at n = {}, {} erasures", name(algorithm), code.length(), erasures.size()));
        DecoderOptions options = options_for_any_code(algorithm);
        options.max_rounds = algorithm == Algorithm::automatic ? 60 : 10;
        Decoded expected = decode_one_by_one(code, options, received, erasures);
        EXPECT_GT(expected.count(Status::corrected), 0);
        EXPECT_GT(expected.count(Status::failed), 0);
        expected.words = shift.added_to(expected.words);
        for (const Isa isa : usable_isas()) {
          options.isa = isa;
          const Decoder decoder(code, options);
          EXPECT_TRUE(agrees(
              decode_to(code, decoder, shifted, shift.syndromes, erasures, kShiftedWords, kShiftedWords),
              expected));
          EXPECT_TRUE(agrees(decode_to(code, decoder, shifted, shift.syndromes, erasures, 22, 1), expected));
        }
      }
    }
  }
}

TEST(Syndromes, AreNotKeptForTheNextCall) {
  const Code code = deeply_punctured();
  const Decoder decoder(code, {.threads = 1});
  for (const std::size_t count : {1, 70}) {
    const Shift shift(code, count);
    Bytes words = shift.transmitted;
    EXPECT_EQ(decoder.decode_with(words, words, {.syndromes = shift.syndromes}).clean, count);
    words = detail::random_codewords(code, count, 1);
    EXPECT_EQ(decoder.decode(words, words).clean, count);
  }
}

TEST(Syndromes, HaveABitForEachRow) {
  for (const Code& code : {with_odd_rows(), of_circulants()}) {
    const Shift shift(code, 600);
    for (const Isa isa : usable_isas()) {
      Bytes syndromes(600 * code.syndrome_bytes(), 0xFF);
      SyndromeFormer(code, {.isa = isa}).compute(shift.transmitted, syndromes);
      EXPECT_TRUE(syndromes == shift.syndromes) << name(isa);
    }
  }
}

TEST(Syndromes, ReconcileKeysOfAPuncturedCodeWithErasures) {
  const Code code = deeply_punctured();
  const Bytes keys = detail::random_words(code.transmitted_length(), 100, 1);
  Bytes syndromes(100 * code.syndrome_bytes());
  SyndromeFormer(code).compute(keys, syndromes);
  Bytes erasures(keys.size());
  Bytes copies = keys;
  for (std::size_t w = 0; w < 100; ++w) {
    detail::flip_bit(&copies[w * code.word_bytes()], w);
    if (w % 2 == 0) detail::flip_bit(&erasures[w * code.word_bytes()], w);
  }
  EXPECT_EQ(
      Decoder(code).decode_with(copies, copies, {.erasures = erasures, .syndromes = syndromes}).corrected,
      100);
  EXPECT_TRUE(copies == keys);
}

TEST(Syndromes, AloneGiveTheErrorsOfTheZeroWord) {
  for (const Code& code : {with_odd_rows(), deeply_punctured()}) {
    Bytes errors(kShiftedWords * code.word_bytes());
    add_rising_noise(code, errors, 0.08, 1, 11);
    Bytes syndromes(kShiftedWords * code.syndrome_bytes());
    SyndromeFormer(code).compute(errors, syndromes);
    const Decoder decoder(code, {.isa = Isa::portable});
    const Decoded expected =
        decode_to(code, decoder, Bytes(errors.size()), syndromes, {}, kShiftedWords, kShiftedWords);
    EXPECT_GT(expected.count(Status::failed), 0);
    EXPECT_GT(expected.count(Status::corrected), kShiftedWords / 2);
    for (const std::size_t count : {std::size_t{1}, kShiftedWords}) {
      Decoded found{Bytes(count * code.word_bytes(), 0xFF), std::vector<WordStatus>(count)};
      decoder.decode_from_syndromes(std::span(syndromes).first(count * code.syndrome_bytes()), found.words,
                                    {.status = found.status});
      EXPECT_TRUE(agrees(found, expected));
    }
  }
}

TEST(Syndromes, ThatNoWordHasAreNeverMet) {
  const Code code = with_odd_rows();
  Shift shift(code, 9);
  for (std::size_t w = 0; w < 9; ++w) {
    std::uint8_t* const syndrome = &shift.syndromes[w * code.syndrome_bytes()];
    detail::flip_bit(syndrome, w % 2 == 0 ? 3 : 7);  // a row that is repeated, and the empty one
  }
  for (const Algorithm algorithm : decoders_for(code)) {
    for (const std::size_t each : {1, 9}) {
      const Decoded result = decode_to(code, Decoder(code, {.algorithm = algorithm}), shift.transmitted,
                                       shift.syndromes, {}, 9, each);
      EXPECT_EQ(result.count(Status::failed), 9) << name(algorithm);
      EXPECT_TRUE(result.words == shift.transmitted) << name(algorithm);
    }
  }
}

TEST(Syndromes, TheirPaddingIsIgnored) {
  const Code code = with_odd_rows();
  ASSERT_NE(code.constraints() % 8, 0);
  Shift shift(code, 9);
  for (std::size_t w = 1; w <= 9; ++w) shift.syndromes[w * code.syndrome_bytes() - 1] |= 1;
  for (const std::size_t each : {1, 9}) {
    EXPECT_EQ(
        decode_to(code, Decoder(code), shift.transmitted, shift.syndromes, {}, 9, each).count(Status::clean),
        9);
  }
}

TEST(Syndromes, BadCallsAreRefused) {
  const Code code = Code::make("peg:n=32,c=3,d=6");
  const Decoder decoder(code);
  Bytes words(8);
  const Bytes none;
  const Bytes two(4);
  const Bytes odd(3);
  EXPECT_TRUE(refuses([&] { decoder.decode_with(words, words, {.syndromes = none}); },
                      "the syndromes have 0 bytes, but 2 words need 4"));
  EXPECT_TRUE(refuses([&] { decoder.decode_with(words, words, {.syndromes = std::span(words).first(4)}); },
                      "the output overlaps the syndromes"));
  EXPECT_TRUE(
      refuses([&] { decoder.decode_from_syndromes(odd, words); }, "whole number of 2-byte syndromes"));
  EXPECT_TRUE(refuses([&] { decoder.decode_from_syndromes(two, words, {.syndromes = two}); }, "given twice"));
  const Code product = Code::make("grid:d=8,c=2", "ehamming:8,4");
  EXPECT_TRUE(refuses([&] { SyndromeFormer{product}; }, "syndromes are for parity codes"));
  EXPECT_TRUE(refuses([&] { Decoder(product).decode_with(words, words, {.syndromes = two}); },
                      "syndromes are for parity codes"));
}

}  // namespace
}  // namespace tannery::test
