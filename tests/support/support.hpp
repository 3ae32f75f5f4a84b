// What several tests need: scratch files, noisy words, and comparison with the one-word decoders.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <functional>
#include <ostream>
#include <string>

#include "code/access.hpp"
#include "reference/one_word.hpp"
#include "simulate/source.hpp"

namespace tannery {

std::ostream& operator<<(std::ostream& out, const WordStatus& word);

namespace test {

using detail::Bytes;
using detail::Index;
using reference::Indices;
using reference::PlainCode;
using reference::Word;

/// A folder that is gone at the end of the test.
class Scratch {
 public:
  Scratch();
  ~Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  [[nodiscard]] std::string path(const std::string& name = "") const { return folder_ / name; }
  /// Returns the file's path.
  std::string write(const std::string& name, const std::string& content) const;
  [[nodiscard]] std::string read(const std::string& name) const;
  [[nodiscard]] std::vector<std::string> names() const;

 private:
  std::filesystem::path folder_;
};

std::string read_file(const std::string& path);
std::string data_file(const std::string& name);

testing::AssertionResult contains(const std::string& text, const std::string& part);
/// Whether `action` throws an Error whose message has `part` in it.
testing::AssertionResult refuses(const std::function<void()>& action, const std::string& part);

/// Every decoder that suits the code, and takes hard bits.
std::vector<Algorithm> decoders_for(const Code& code);
/// One thread, and failed words as they were left. The paper's decoders get a delta and a short search.
DecoderOptions options_for_any_code(Algorithm algorithm);

/// One constraint on all the variables, in order.
Code single_constraint(const std::string& inner, Index length);

/// Noise that rises from none to `p` every `period` words, so that lanes differ.
void add_rising_noise(const Code& code, Bytes& words, double p, std::uint64_t seed, std::size_t period);
/// Random codewords with such noise.
Bytes noisy_codewords(const Code& code, std::size_t count, double p, std::uint64_t seed = 1);

struct Decoded {
  Bytes words;
  std::vector<WordStatus> status;

  [[nodiscard]] std::size_t count(Status wanted) const;
};

Decoded decode(const Code& code, const DecoderOptions& options, std::span<const std::uint8_t> received,
               std::span<const std::uint8_t> erasures = {});
Decoded decode_one_by_one(const Code& code, const DecoderOptions& options,
                          std::span<const std::uint8_t> received,
                          std::span<const std::uint8_t> erasures = {});

/// Whether `actual` is the beginning of `expected`, in words and in status.
testing::AssertionResult agrees(const Decoded& actual, const Decoded& expected);

/// Decodes at every usable instruction set, expects the one-word decoder's result, and returns that.
Decoded expect_one_word_result(const Code& code, DecoderOptions options,
                               std::span<const std::uint8_t> received,
                               std::span<const std::uint8_t> erasures = {});

}  // namespace test
}  // namespace tannery
