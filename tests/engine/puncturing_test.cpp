// Codes whose words leave some positions out.
#include "simulate/channel.hpp"
#include "support/program.hpp"

namespace tannery::test {
namespace {

/// Some message bits are among the punctured ones.
Code punctured_code() {
  Indices positions = {299};
  for (Index v = 0; v < 256; v += 16) positions.push_back(v);
  return Code::load(data_file("version_1_punctured.tanner")).with_punctured(positions);
}

TEST(Puncturing, WordsAreTheCodewordsWithoutThosePositions) {
  const Code code = punctured_code();
  const Code whole = code.with_punctured({});
  ASSERT_EQ(code.length(), 300);
  ASSERT_EQ(code.transmitted_length(), 283);
  ASSERT_NE(std::ranges::find_first_of(code.message_positions(), code.punctured_positions()),
            code.message_positions().end());
  const Bytes messages = detail::random_words(code.dimension(), 70, 1);
  Bytes words(70 * code.word_bytes());
  Bytes full(70 * whole.word_bytes());
  Encoder(code).encode(messages, words);
  Encoder(whole).encode(messages, full);
  for (std::size_t w = 0; w < 70; ++w) {
    Word expected = reference::unpack(std::span(full).subspan(w * whole.word_bytes()), 300);
    for (std::size_t i = 17; i-- > 0;) expected.erase(expected.begin() + code.punctured_positions()[i]);
    EXPECT_TRUE(std::ranges::equal(reference::pack(expected), std::span(words).subspan(w * 36, 36)));
  }
  Bytes extracted(messages.size());
  Encoder(code).extract(words, extracted);
  EXPECT_TRUE(extracted == messages);
  EXPECT_EQ(decode(code, {}, words).count(Status::clean), 70);
}

TEST(Puncturing, EveryDecoderEqualsItsOneWordVersion) {
  const Code code = punctured_code();
  const Bytes received = noisy_codewords(code, 300, 0.09);
  Bytes marks(received.size());
  add_rising_noise(code, marks, 0.4, 7, 13);
  for (const Algorithm algorithm : decoders_for(code)) {
    for (const Bytes& erasures : {Bytes(), marks}) {
      const Decoded expected = expect_one_word_result(
          code, {.algorithm = algorithm, .on_failure = OnFailure::attempt}, received, erasures);
      EXPECT_GT(expected.count(Status::corrected), 0) << name(algorithm);
      EXPECT_GT(expected.count(Status::failed), 0) << name(algorithm);
    }
  }
}

TEST(Puncturing, AStoredCodeKeepsItsPositions) {
  const Code stored = Code::load(data_file("version_1_punctured.tanner"));
  EXPECT_TRUE(std::ranges::equal(stored.punctured_positions(), Indices{0, 1, 150}));
  const Scratch scratch;
  stored.save(scratch.path("again.tanner"));
  EXPECT_EQ(scratch.read("again.tanner"), read_file(data_file("version_1_punctured.tanner")));
}

TEST(Puncturing, BadPositionsAreRefused) {
  const Code code = Code::from_constraints(4, {{0, 1, 2}, {0, 1, 3}});
  const auto refused = [](const Code& given, const Indices& positions, const std::string& cause) {
    return refuses([&] { std::ignore = given.with_punctured(positions); }, cause);
  };
  EXPECT_TRUE(refused(code, {4}, "position 4 is not below n = 4"));
  EXPECT_TRUE(refused(code, {2, 2}, "position 2 is repeated"));
  EXPECT_TRUE(refused(code, {0, 1, 2, 3}, "nothing is transmitted"));
  EXPECT_TRUE(refused(code, {0, 1}, "no check can solve for the punctured position 0"));
  EXPECT_TRUE(refused(Code::load("product-1024"), {0}, "only parity codes"));
  EXPECT_EQ(code.with_punctured({2, 0}).transmitted_length(), 2);
}

TEST_F(Program, CarriesAFileThroughAPuncturedCode) {
  write_random("data", 30'000);
  ASSERT_TRUE(succeeds(R"(
    tannery make --graph peg:n=1200,c=3,d=6 --puncture 0:49,700 -o code.tanner
    tannery encode code.tanner data sent --format stream --pad
    tannery corrupt code.tanner sent received --format stream --bsc 0.02
    tannery decode code.tanner received restored --format stream --messages
    cmp -n 30000 data restored
    tannery analyze code.tanner --seconds 0.2 --pattern worst >/dev/null
    tannery info code.tanner --json
    tannery info code.tanner --json --puncture none)"));
  EXPECT_TRUE(contains(out, R"("n":1200,"transmitted":1149,"k":600)"));
  EXPECT_TRUE(contains(out, R"("n":1200,"transmitted":1200,"k":600)"));
  EXPECT_EQ(scratch.read("sent").size(), 400 * 1149 / 8);
  EXPECT_EQ(scratch.read("worst").size(), 144);
  EXPECT_TRUE(is_refused("tannery info ldpc-2048 --puncture 5:2", "'5:2' is not a position or a range"));
}

}  // namespace
}  // namespace tannery::test
