// Codes with positions that are always 0, and so leave the code.
#include <tannery/tannery.h>

#include <numeric>

#include "support/program.hpp"
#include "support/published.hpp"

namespace tannery::test {
namespace {

using Shortening = Program;
using PublishedShortening = Published;

Indices positions_between(Index first, Index end) {
  Indices positions(end - first);
  std::iota(positions.begin(), positions.end(), first);
  return positions;
}

Word encoded_bits(const Code& code, const Word& message) {
  Bytes word(code.word_bytes());
  Encoder(code).encode(reference::pack(message), word);
  return reference::unpack(word, code.transmitted_length());
}

/// The message is in the first k bits of `whole`, and the fillers are its last. The first bits are punctured.
void expect_to_encode_as_with_fillers(const Code& whole, Index fillers, Index punctured) {
  const auto k = static_cast<Index>(whole.dimension());
  const Code code = whole.with_shortened(positions_between(k - fillers, k), positions_between(0, punctured));
  EXPECT_EQ(code.length(), whole.length() - fillers);
  EXPECT_EQ(code.constraints(), whole.constraints());
  ASSERT_EQ(code.dimension(), k - fillers);
  Word message = reference::unpack(detail::random_words(k, 1, 1), k - fillers);
  const Word word = encoded_bits(code, message);
  message.resize(k);
  Word expected = encoded_bits(whole, message);
  expected.erase(expected.begin() + k - fillers, expected.begin() + k);
  expected.erase(expected.begin(), expected.begin() + punctured);
  EXPECT_EQ(word, expected);

  std::vector<std::uint8_t> received = reference::pack(word);
  received[0] ^= 0x10;
  received.back() ^= 0x80;
  EXPECT_TRUE(std::ranges::equal(decode(code, {}, received).words, reference::pack(word)));
}

TEST_F(PublishedShortening, FillerBitsOf5g) {
  expect_to_encode_as_with_fillers(Code::load(path("tables/5G_bg1.csv"), {.lift = 16}), 41, 32);
}

TEST_F(Shortening, TheOtherMessageBitsStayWhereTheyWere) {
  const Code made = Code::make("peg:n=96,c=3,d=6");
  made.save(scratch.path("made"));
  const Indices gone = {made.message_positions()[0], made.message_positions()[9]};
  Word message = reference::unpack(detail::random_words(made.dimension(), 1, 1), made.dimension());
  message[0] = message[9] = 0;
  Word expected = encoded_bits(made, message);
  for (const Index at : {9, 0}) message.erase(message.begin() + at);
  for (const Index at : {gone[1], gone[0]}) expected.erase(expected.begin() + at);

  made.with_shortened(gone).save(scratch.path("short"));
  for (const Code& code : {made.with_shortened(gone), Code::load(scratch.path("made")).with_shortened(gone),
                           Code::load(scratch.path("short"))})
    EXPECT_EQ(encoded_bits(code, message), expected);
}

TEST_F(Shortening, EveryDecoderCopesWithChecksThatAreLeftEmptyOrWithOneVariable) {
  const Code whole = Code::make("peg:n=120,c=3,d=6");
  const PlainCode plain(whole);
  Indices gone = plain.constraints[0];
  for (const Index v : std::span(plain.constraints[59]).subspan(1)) {
    if (std::ranges::count(gone, v) == 0) gone.push_back(v);
  }
  const Code code = whole.with_shortened(gone);
  ASSERT_EQ(code.constraints(), 60);
  EXPECT_TRUE(PlainCode(code).constraints[0].empty());
  EXPECT_EQ(PlainCode(code).constraints[59].size(), 1);
  EXPECT_EQ(decode(code, {}, noisy_codewords(code, 20, 0)).count(Status::clean), 20);
  const Bytes received = noisy_codewords(code, 70, 0.08);
  for (const Algorithm algorithm : decoders_for(code)) {
    const Decoded result = expect_one_word_result(code, {.algorithm = algorithm}, received);
    EXPECT_GT(result.count(Status::corrected), 0) << name(algorithm);
  }
}

TEST_F(Shortening, BothListsCountInTheMatrixAsGiven) {
  // Only the first check could solve for 3 or 5, and it cannot for both until one of them has left.
  scratch.write("h", "1101010\n0110001\n1010100\n");
  ASSERT_TRUE(succeeds(R"(
    tannery make --graph h --shorten 0,3 --puncture 3,5 -o saved
    echo 10 | tannery encode saved - - --format text
    echo 10 | tannery encode h - - --format text --puncture 5 --shorten 0,3
    echo 1 | tannery encode saved - - --format text --shorten 1
    tannery export h - --shorten 0,3 | head -1)"));
  EXPECT_EQ(out, "1001\n1001\n101\n5 3\n");
  EXPECT_EQ(Code::load(scratch.path("saved")).punctured_positions()[0], 3);

  const char* const options[] = {"shorten=0,3", "puncture=5", nullptr};
  tannery_code* code = nullptr;
  ASSERT_EQ(tannery_code_load(scratch.path("h").c_str(), options, &code), TANNERY_OK);
  EXPECT_EQ(tannery_word_bits(code), 4);
  tannery_code_free(code);
}

TEST_F(Shortening, BadListsAreRefused) {
  scratch.write("h", "1101010\n0110001\n1010100\n");
  EXPECT_TRUE(is_refused("tannery info h --shorten 7", "h: the shortened position 7 is not below n = 7"));
  EXPECT_TRUE(
      is_refused("tannery info h --shorten 1 --puncture 7", "punctured position 7 is not below n = 7"));
  EXPECT_TRUE(is_refused("tannery info h --shorten 1:2,2", "position 2 is repeated"));
  EXPECT_TRUE(is_refused("tannery info h --shorten 0:6", "nothing is left"));
  EXPECT_TRUE(is_refused("tannery info h --shorten 3:", "--shorten: '3:' lacks a number"));
  EXPECT_TRUE(is_refused("tannery info product-1024 --shorten 0", "only parity codes can be shortened"));
  EXPECT_TRUE(is_refused("tannery protect h out --shorten 0", "need --code"));
  EXPECT_TRUE(succeeds("tannery info product-1024 --shorten none"));
}

}  // namespace
}  // namespace tannery::test
