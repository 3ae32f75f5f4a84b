// The named decoders' results are part of the first release: on these seeded words it gave these digests of
// the bytes, status, flips and rounds. This file uses only the public header, so that it builds against that.
#include <gtest/gtest.h>
#include <tannery/tannery.hpp>

#include <map>
#include <random>

namespace tannery::test {
namespace {

struct Released {
  const char* graph;
  const char* inner;
  std::uint32_t most_errors;  // in 1,000 bits
  std::map<std::string_view, std::uint64_t> digests;
};

class Digest {
 public:
  void add(std::uint64_t number) {
    value_ = (value_ ^ number) * 0x9E3779B97F4A7C15;
    value_ ^= value_ >> 29;
  }
  [[nodiscard]] std::uint64_t value() const { return value_; }

 private:
  std::uint64_t value_ = 1;
};

/// Flips more bits from word to word, and a few in most, so that long calls gather the slow ones.
void add_noise(const Code& code, std::vector<std::uint8_t>& words, std::uint32_t most_errors,
               std::mt19937_64& random) {
  for (std::size_t w = 0; w < words.size() / code.word_bytes(); ++w) {
    const std::size_t flips = code.length() * most_errors / 1000 * (w % 31) / (w % 5 == 0 ? 30 : 90);
    for (std::size_t i = 0; i < flips; ++i) {
      const std::size_t v = random() % code.length();
      words[w * code.word_bytes() + v / 8] ^= 0x80 >> v % 8;
    }
  }
}

/// A long call, one with erasures, a short one with few rounds, and single words.
std::uint64_t digest_of_results(const Code& code, DecoderOptions options, std::uint32_t most_errors) {
  constexpr std::size_t kWords = 1600;
  std::mt19937_64 random(1);
  std::vector<std::uint8_t> messages(kWords * code.message_bytes());
  for (std::size_t i = 0; i < messages.size(); ++i)
    messages[i] = (i + 1) % code.message_bytes() == 0 ? 0 : random();
  std::vector<std::uint8_t> received(kWords * code.word_bytes());
  Encoder(code).encode(messages, received);
  add_noise(code, received, most_errors, random);
  std::vector<std::uint8_t> erasures(received.size());
  add_noise(code, erasures, most_errors / 2, random);

  Digest digest;
  const auto call = [&](const Decoder& decoder, std::size_t first, std::size_t count, bool with_erasures) {
    const auto part = [&](const std::vector<std::uint8_t>& all) {
      return std::span(all).subspan(first * code.word_bytes(), count * code.word_bytes());
    };
    std::vector<std::uint8_t> decoded(count * code.word_bytes());
    std::vector<WordStatus> status(count);
    with_erasures ? decoder.decode_with_erasures(part(received), part(erasures), decoded, status)
                  : decoder.decode(part(received), decoded, status);
    for (const std::uint8_t byte : decoded) digest.add(byte);
    for (const WordStatus& word : status) {
      for (const std::uint32_t number : {static_cast<std::uint32_t>(word.status), word.flips, word.rounds})
        digest.add(number);
    }
  };
  options.on_failure = OnFailure::attempt;
  const Decoder decoder(code, options);
  call(decoder, 0, kWords, false);
  call(decoder, 0, 100, true);
  for (std::size_t w = 0; w < 40; ++w) call(decoder, w, 1, false);
  options.max_rounds = 3;
  options.on_failure = OnFailure::received;
  call(Decoder(code, options), 0, 60, false);
  return digest.value();
}

const Released kReleased[] = {
    {"grid:d=32,c=3",
     "ebch:32,21",
     130,
     {{"deterministic", 0x7F08BBAC7349426D},
      {"randomized", 0x68C42DF212DB6645},
      {"iterated", 0xBD69DBDDF8B8DAA2},
      {"parallel-flip", 0x496EE43A6F6071DC},
      {"dowling-gao", 0x6932E82D79FB9563},
      {"zhou-guo", 0xD1FB2A5CC5EED9CC}}},
    {"grid:d=24,c=2",
     "golay:24",
     200,
     {{"deterministic", 0xA1D55F11BD0CBCAA},
      {"randomized", 0x9D98CFECD243E2CB},
      {"iterated", 0x1D43A5A71A320981},
      {"parallel-flip", 0x5A60ADE952BBA707},
      {"dowling-gao", 0xC621C5C39F55E1D2},
      {"zhou-guo", 0x11E7AF747844F7FF}}},
    {"grid:d=31,c=2",
     "bch:31,11",
     270,
     {{"deterministic", 0x40DD805B47F84AA0},
      {"randomized", 0x9F8C81F3C3B8ED8C},
      {"iterated", 0xC2B557FA3FF4B21C},
      {"parallel-flip", 0x04A0CE2F6D9FCCED},
      {"dowling-gao", 0x960DB9B17551A0F9},
      {"zhou-guo", 0x386B4E65C2C52DDF}}},
    {"grid:d=40,c=2",
     "ebch:40,15",
     190,
     {{"deterministic", 0x765F22A5CA954416},
      {"randomized", 0xD9BAF2D8CC3F9418},
      {"iterated", 0xF056AD85B3BA317E},
      {"parallel-flip", 0x053E22B4B2612266},
      {"dowling-gao", 0x2FF9AFBC639495D8},
      {"zhou-guo", 0xBC95544C7200DFE8}}},
    {"peg:n=504,c=3,d=6",
     "parity",
     90,
     {{"parallel-flip", 0xBD575D9406441B52},
      {"sipser-spielman", 0x7CCB880F0A40AF13},
      {"viderman", 0x643E4208DEDDC525},
      {"gallager-b", 0xDB26DCD94815CB58},
      {"gradient", 0xD04E093E4F4CA9CF},
      {"min-sum", 0x37EEB336E07EAA06}}},
    {"random:n=1001,c=6,d=13",
     "parity",
     90,
     {{"parallel-flip", 0x145CC2D2C366858F},
      {"sipser-spielman", 0xF22F137D4B8EF19B},
      {"viderman", 0x1DFC62234EE24CC9},
      {"gallager-b", 0x4989CF2E70CEE9F4},
      {"gradient", 0xF9D2190B71169A69},
      {"min-sum", 0x5BA78A3A09F63D99}}},
};

TEST(ReleasedResults, NamedDecodersKeepThem) {
  for (const Released& released : kReleased) {
    const Code code = Code::make(released.graph, released.inner, 5);
    std::size_t compared = 0;
    for (int number = 1; number <= static_cast<int>(Algorithm::min_sum); ++number) {
      const auto algorithm = static_cast<Algorithm>(number);
      if (!released.digests.contains(name(algorithm))) continue;
      ++compared;
      EXPECT_EQ(
          digest_of_results(code, {.algorithm = algorithm, .seed = 7, .threads = 1}, released.most_errors),
          released.digests.at(name(algorithm)))
          << name(algorithm) << " on " << released.graph << " with " << released.inner;
    }
    EXPECT_EQ(compared, released.digests.size());
  }
}

}  // namespace
}  // namespace tannery::test
