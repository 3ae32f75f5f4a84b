// Soft words for tests, and comparison with the one-word decoders.
#pragma once

#include "simulate/gaussian_channel.hpp"
#include "support/support.hpp"

namespace tannery::test {

/// Codewords through Gaussian noise that falls from `decibels` to 4 dB more, every five words.
template <class Value>
std::vector<Value> soft_words(const Code& code, const Bytes& sent, double decibels) {
  const std::size_t length = code.transmitted_length();
  std::vector<Value> values(sent.size() / code.word_bytes() * length);
  for (std::size_t first = 0; first < 5; ++first) {
    const detail::GaussianChannel channel(code, decibels + static_cast<double>(first), 1);
    for (std::size_t w = first; w < values.size() / length; w += 5) {
      channel.send(std::span(sent).subspan(w * code.word_bytes(), code.word_bytes()), w,
                   std::span(values).subspan(w * length, length));
    }
  }
  return values;
}

struct SoftDecoded : Decoded {
  SoftDecoded(const Code& code, const SoftValues& values, Algorithm algorithm) {
    status.resize(values.count / code.transmitted_length());
    words.resize(status.size() * code.word_bytes());
    if (algorithm == Algorithm::lp) nearest.resize(status.size(), 7);
  }

  Bytes nearest;
};

inline SoftDecoded decode_soft(const Code& code, const DecoderOptions& options, const SoftValues& values) {
  SoftDecoded result(code, values, options.algorithm);
  const Summary summary =
      Decoder(code, options)
          .decode_soft(values, result.words, {.status = result.status, .nearest = result.nearest});
  EXPECT_EQ(summary.clean, result.count(Status::clean));
  EXPECT_EQ(summary.failed, result.count(Status::failed));
  return result;
}

/// Expects the one-word decoder's result at every usable instruction set, and in a short call. Returns that.
inline SoftDecoded expect_one_word_soft_result(const Code& code, DecoderOptions options,
                                               const SoftValues& values) {
  SoftDecoded expected(code, values, options.algorithm);
  expected.status =
      reference::OneWordDecoder(code, options, true).decode_soft(values, expected.words, expected.nearest);
  SoftValues few = values;
  few.count = std::min(values.count, 3 * code.transmitted_length());
  EXPECT_TRUE(agrees(decode_soft(code, options, few), expected))
      << name(options.algorithm) << " on three words";
  for (const Isa isa : usable_isas()) {
    options.isa = isa;
    const SoftDecoded actual = decode_soft(code, options, values);
    EXPECT_TRUE(agrees(actual, expected)) << name(options.algorithm) << " on " << name(isa);
    EXPECT_TRUE(actual.nearest == expected.nearest) << name(isa);
  }
  return expected;
}

/// The share of words that `simulate --awgn` would count as lost.
double lost_share(const Code& code, Algorithm algorithm, double decibels, std::size_t words);

}  // namespace tannery::test
