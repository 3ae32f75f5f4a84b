// Soft input, whatever the rule: its types, units, unknown and certain bits, and what is refused.
#include <tannery/tannery.h>

#include <limits>

#include "base/packed.hpp"
#include "support/soft_words.hpp"

namespace tannery::test {
namespace {

constexpr float kSure = std::numeric_limits<float>::infinity();

std::vector<Code> soft_codes() {
  return {Code::make("peg:n=150,c=3,d=6"), Code::make("peg:n=150,c=3,d=6").with_punctured({0, 7, 80}),
          Code::make("grid:d=12,c=2", "ehamming:12,7")};
}

TEST(SoftValues, EveryDecoderEqualsItsOneWordVersion) {
  for (const Code& code : soft_codes()) {
    const Bytes sent = detail::random_codewords(code, 70, 1);
    std::vector<float> reals = soft_words<float>(code, sent, -0.5);
    std::vector<std::int8_t> bytes = soft_words<std::int8_t>(code, sent, 1);
    for (std::size_t i = 0; i < reals.size(); i += 1 + i % 97)
      reals[i] = i % 4 == 0 ? std::copysign(kSure, reals[i]) : 0;
    for (std::size_t i = 0; i < bytes.size(); i += 1 + i % 89) bytes[i] = i % 16 == 0 ? -128 : 0;
    for (const Algorithm algorithm : decoders_for(code)) {
      DecoderOptions options = options_for_any_code(algorithm);
      if (algorithm == Algorithm::lp) options.max_rounds = 20;
      EXPECT_GT(expect_one_word_soft_result(code, options, reals).count(Status::failed), 0)
          << name(algorithm);
      options.on_failure = OnFailure::received;
      if (!Decoder(code, options).uses_magnitudes()) continue;
      EXPECT_GT(expect_one_word_soft_result(code, options, {bytes, {.scale = 0.1}}).count(Status::corrected),
                30);
    }
  }
}

TEST(SoftValues, WordsThatWaitForAFullerBatchEndTheSame) {
  for (const Code& code : {Code::make("peg:n=96,c=3,d=6"), Code::make("grid:d=8,c=2", "ehamming:8,4")}) {
    const SoftDecoded result = expect_one_word_soft_result(
        code, {.threads = 1}, soft_words<std::int8_t>(code, detail::random_codewords(code, 3200, 1), 4));
    EXPECT_GT(result.count(Status::clean), 0);
  }
}

TEST(SoftValues, TheirTypeSenseAndUnitDoNotMatter) {
  for (const Code& code : soft_codes()) {
    const Bytes sent = detail::random_codewords(code, 200, 1);
    const std::vector<std::int8_t> bytes = soft_words<std::int8_t>(code, sent, 1);
    const SoftDecoded expected = decode_soft(code, {}, bytes);
    std::vector<std::uint8_t> rising(bytes.size());
    std::vector<std::uint8_t> falling(bytes.size());
    std::ranges::transform(bytes, rising.begin(), [](int value) { return 128 - value; });
    std::ranges::transform(bytes, falling.begin(), [](int value) { return 128 + value; });
    EXPECT_TRUE(agrees(decode_soft(code, {}, rising), expected));
    EXPECT_TRUE(agrees(decode_soft(code, {}, {falling, {.negate = true}}), expected));

    const std::vector<float> reals = soft_words<float>(code, sent, 1);
    const SoftDecoded of_reals = decode_soft(code, {}, reals);
    for (const float unit : {0x1p-90F, -0x1p100F}) {
      std::vector<float> scaled = reals;
      for (float& value : scaled) value *= unit;
      EXPECT_TRUE(agrees(decode_soft(code, {}, {scaled, {.negate = unit < 0}}), of_reals));
    }
  }
}

TEST(SoftValues, HugeOnesForKnownBitsDoNotDrownTheOthers) {
  const Code code = Code::make("peg:n=600,c=3,d=6");
  const Bytes sent = detail::random_codewords(code, 100, 1);
  for (const float huge : {200.0F, 1e30F, kSure}) {
    std::vector<float> values = soft_words<float>(code, sent, 1);
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (i % 600 < 200) values[i] = detail::get_bit(sent.data(), i) ? -huge : huge;
    }
    for (const Algorithm algorithm : {Algorithm::min_sum, Algorithm::sum_product})
      EXPECT_TRUE(decode_soft(code, {.algorithm = algorithm}, values).words == sent)
          << name(algorithm) << huge;
  }
}

TEST(SoftValues, AWordWithBitsThatStayUnknownHasFailed) {
  for (const Code& code : soft_codes()) {
    const std::size_t length = code.transmitted_length();
    const Bytes codeword = detail::random_codewords(code, 1, 1);
    std::vector<std::int8_t> values(3 *
                                    length);  // nothing; then only what two codewords share; then nearly all
    for (std::size_t i = 0; i < length; ++i) {
      values[length + i] = detail::get_bit(codeword.data(), i) ? 0 : 9;
      values[2 * length + i] = i == 5 ? 0 : 9;
    }
    for (const Algorithm algorithm : decoders_for(code)) {
      const SoftDecoded result = decode_soft(code, options_for_any_code(algorithm), values);
      EXPECT_EQ(result.status, (std::vector<WordStatus>{{Status::failed}, {Status::failed}, {Status::clean}}))
          << name(algorithm);
    }
  }
}

TEST(SoftValues, ACertainBitIsNeverFlipped) {
  for (const Code& code : soft_codes()) {
    std::vector<float> values(code.transmitted_length(), 1);
    values[3] = -kSure;
    for (const Algorithm algorithm : decoders_for(code)) {
      const SoftDecoded result = decode_soft(code, options_for_any_code(algorithm), values);
      EXPECT_TRUE(result.status[0].status == Status::failed || detail::get_bit(result.words.data(), 3))
          << name(algorithm);
    }
  }
}

// The signs are one flip from a lightest codeword, but the zero word is far likelier.
TEST(SoftValues, ACheapRuleDoesNotOverruleTheMagnitudes) {
  const Code code = Code::make("grid:d=8,c=2", "ehamming:8,4");
  Bytes lightest(8);
  Encoder(code).encode(Bytes{0x80, 0}, lightest);
  std::vector<float> values(64, 1);
  Index ones = 0;
  for (Index v = 0; v < 64; ++v) {
    if (detail::get_bit(lightest.data(), v) && ++ones % 5 != 0) values[v] = -0.05F;
  }
  ASSERT_EQ(ones, 16);
  EXPECT_EQ(decode_soft(code, {.algorithm = Algorithm::iterated}, values).words, lightest);
  EXPECT_EQ(decode_soft(code, {}, values).words, Bytes(8));
}

TEST(SoftValues, StreamInPiecesOfAnySize) {
  const Code code = soft_codes()[0];
  std::vector<float> values = soft_words<float>(code, detail::random_codewords(code, 50, 1), 1);
  Decoded streamed;
  const auto keep = [&](std::span<const std::uint8_t> words, std::span<const WordStatus> status) {
    streamed.words.insert(streamed.words.end(), words.begin(), words.end());
    streamed.status.insert(streamed.status.end(), status.begin(), status.end());
  };
  const auto push_all = [&](StreamDecoder& stream) {
    const std::span bytes(reinterpret_cast<const std::uint8_t*>(values.data()), 4 * values.size());
    for (std::size_t at = 0; at < bytes.size(); at += 333)
      stream.push(bytes.subspan(at, std::min<std::size_t>(333, bytes.size() - at)));
    return stream.finish().words();
  };
  StreamDecoder stream(Decoder(code), SoftType::f32, {}, keep, 7);
  EXPECT_EQ(push_all(stream), 50);
  EXPECT_TRUE(agrees(decode_soft(code, {}, values), streamed));
  values[20 * 150 + 9] = std::numeric_limits<float>::quiet_NaN();
  EXPECT_TRUE(refuses([&] { push_all(stream); }, "word 70, position 9"));
}

TEST(SoftValues, BadCallsAreRefused) {
  const Code code = Code::make("peg:n=32,c=3,d=6");
  const Decoder decoder(code);
  std::vector<float> values(std::size_t{32} * 900, 1);
  Bytes words(std::size_t{4} * 900);
  EXPECT_TRUE(refuses([&] { decoder.decode_soft(std::span<const float>(values).first(70), words); },
                      "word 2 is cut off at position 6"));
  EXPECT_TRUE(
      refuses([&] { decoder.decode_soft(values, std::span(words).first(4)); }, "900 words need 3,600"));
  EXPECT_TRUE(refuses([&] { decoder.decode_soft({values, {.scale = -1}}, words); }, "must be positive"));
  EXPECT_TRUE(refuses([&] { decoder.decode_soft(values, words, {.erasures = Bytes(3600)}); }, "no erasures"));
  values[700 * 32 + 1] = values[300 * 32 + 31] = -std::numeric_limits<float>::quiet_NaN();
  EXPECT_TRUE(refuses([&] { decoder.decode_soft(values, words); }, "word 300, position 31"));
  const Decoder chase(Code::make("grid:d=8,c=2", "ehamming:8,4"), {.algorithm = Algorithm::chase});
  EXPECT_TRUE(refuses([&] { chase.decode(words, words); }, "needs soft values"));
  EXPECT_TRUE(refuses([&] { StreamDecoder(chase, [](auto, auto) {}); }, "needs soft values"));
}

TEST(SoftValues, AndSyndromesInC) {
  const char* const options[] = {"decoder=lp", nullptr};
  tannery_code* code = nullptr;
  tannery_decoder* decoder = nullptr;
  tannery_syndrome_former* former = nullptr;
  ASSERT_EQ(tannery_code_load("ldpc-2048", nullptr, &code), TANNERY_OK);
  ASSERT_EQ(tannery_decoder_new(code, options, &decoder), TANNERY_OK);
  ASSERT_EQ(tannery_syndrome_former_new(code, nullptr, &former), TANNERY_OK);
  EXPECT_EQ(tannery_uses_magnitudes(decoder), 1);
  Bytes key(256);
  key[3] = 0x41;
  Bytes syndrome(tannery_syndrome_bytes(code));
  ASSERT_EQ(tannery_syndrome(former, key.data(), 256, syndrome.data(), syndrome.size()), TANNERY_OK);

  Bytes found(256);
  EXPECT_EQ(
      tannery_decode_from_syndromes(decoder, syndrome.data(), syndrome.size(), found.data(), 256, nullptr),
      TANNERY_OK);
  EXPECT_EQ(std::exchange(found, Bytes(256)), key);
  std::uint8_t nearest = 0;
  const tannery_extras extras = {nullptr, 0, syndrome.data(), syndrome.size(), nullptr, 0, &nearest, 1};
  EXPECT_EQ(tannery_decode_with(decoder, found.data(), 256, found.data(), 256, &extras), TANNERY_OK);
  EXPECT_EQ(std::exchange(found, Bytes(256)), key);
  const std::vector<std::uint8_t> values(2048, 200);
  tannery_soft soft = {TANNERY_U8, 1, 0};
  EXPECT_EQ(tannery_decode_soft(decoder, &soft, values.data(), 2048, found.data(), 256, &extras), TANNERY_OK);
  EXPECT_EQ(found, key);
  EXPECT_EQ(nearest, 1);

  std::size_t streamed = 0;
  const tannery_sink count = [](void* sum, const std::uint8_t*, std::size_t size, const tannery_word_status*,
                                std::size_t) { *static_cast<std::size_t*>(sum) += size; };
  tannery_stream* stream = nullptr;
  ASSERT_EQ(tannery_soft_stream_new(decoder, &soft, count, &streamed, 1, &stream), TANNERY_OK);
  EXPECT_EQ(tannery_stream_push(stream, values.data(), 2048), TANNERY_OK);
  EXPECT_EQ(streamed, 256);
  soft.type = 9;
  EXPECT_EQ(tannery_decode_soft(decoder, &soft, values.data(), 2048, found.data(), 256, nullptr),
            TANNERY_BAD_INPUT);
  tannery_stream_free(stream);
  tannery_syndrome_former_free(former);
  tannery_decoder_free(decoder);
  tannery_code_free(code);
}

}  // namespace
}  // namespace tannery::test
