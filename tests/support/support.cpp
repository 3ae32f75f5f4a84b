#include "support/support.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <numeric>
#include <sstream>

#include "rules/table.hpp"
#include "simulate/channel.hpp"

namespace tannery {

std::ostream& operator<<(std::ostream& out, const WordStatus& word) {
  return out << name(word.status) << " with " << word.flips << " flips in " << word.rounds << " rounds";
}

namespace test {

namespace fs = std::filesystem;

Scratch::Scratch() {
  std::string pattern = fs::temp_directory_path() / "tannery-test-XXXXXX";
  if (::mkdtemp(pattern.data()) == nullptr) throw Error("cannot make " + pattern);
  folder_ = pattern;
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
}

std::string Scratch::write(const std::string& name, const std::string& content) const {
  std::ofstream(path(name), std::ios::binary) << content;
  return path(name);
}

std::string Scratch::read(const std::string& name) const { return read_file(path(name)); }

std::vector<std::string> Scratch::names() const {
  std::vector<std::string> names;
  for (const auto& entry : fs::directory_iterator(folder_)) names.push_back(entry.path().filename());
  std::ranges::sort(names);
  return names;
}

std::string read_file(const std::string& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw Error("cannot read " + path);
  std::ostringstream content;
  content << file.rdbuf();
  return content.str();
}

std::string data_file(const std::string& name) { return TANNERY_SOURCE_DIR "/tests/data/" + name; }

testing::AssertionResult contains(const std::string& text, const std::string& part) {
  if (text.find(part) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "\"" << text << "\" lacks \"" << part << "\"";
}

testing::AssertionResult refuses(const std::function<void()>& action, const std::string& part) {
  try {
    action();
  } catch (const Error& error) {
    return contains(error.what(), part);
  }
  return testing::AssertionFailure() << "no error; expected \"" << part << "\"";
}

std::vector<Algorithm> decoders_for(const Code& code) {
  std::vector<Algorithm> suited;
  for (const detail::AlgorithmEntry& entry : detail::algorithms()) {
    if (entry.works_with(detail::tanner_code(code)) && entry.algorithm != Algorithm::chase)
      suited.push_back(entry.algorithm);
  }
  return suited;
}

DecoderOptions options_for_any_code(Algorithm algorithm) {
  DecoderOptions options{.algorithm = algorithm, .threads = 1, .on_failure = OnFailure::attempt};
  if ((detail::entry_of(algorithm).takes & detail::kTakesSearch) != 0) {
    options.delta = Fraction{9, 10};
    options.max_steps = 20;
  }
  return options;
}

Code single_constraint(const std::string& inner, Index length) {
  Indices all(length);
  std::iota(all.begin(), all.end(), 0);
  return Code::from_constraints(length, {all}, inner);
}

void add_rising_noise(const Code& code, Bytes& words, double p, std::uint64_t seed, std::size_t period) {
  for (std::size_t w = 0; w < words.size() / code.word_bytes(); ++w) {
    const double level = static_cast<double>((w + 4) % period) / static_cast<double>(period - 1);
    detail::Channel::symmetric(code.transmitted_length(), p * level, seed)
        .corrupt(std::span(words).subspan(w * code.word_bytes(), code.word_bytes()), w);
  }
}

Bytes noisy_codewords(const Code& code, std::size_t count, double p, std::uint64_t seed) {
  Bytes words = detail::random_codewords(code, count, seed);
  add_rising_noise(code, words, p, seed, 11);
  return words;
}

std::size_t Decoded::count(Status wanted) const {
  return std::ranges::count(status, wanted, &WordStatus::status);
}

Decoded decode(const Code& code, const DecoderOptions& options, std::span<const std::uint8_t> received,
               std::span<const std::uint8_t> erasures) {
  Decoded result{Bytes(received.size(), 0xA5), std::vector<WordStatus>(received.size() / code.word_bytes())};
  const Decoder decoder(code, options);
  const Summary summary = erasures.empty()
                              ? decoder.decode(received, result.words, result.status)
                              : decoder.decode_with_erasures(received, erasures, result.words, result.status);
  EXPECT_EQ(summary.clean, result.count(Status::clean));
  EXPECT_EQ(summary.corrected, result.count(Status::corrected));
  EXPECT_EQ(summary.failed, result.count(Status::failed));
  return result;
}

Decoded decode_one_by_one(const Code& code, const DecoderOptions& options,
                          std::span<const std::uint8_t> received, std::span<const std::uint8_t> erasures) {
  Decoded result{Bytes(received.size()), {}};
  result.status = reference::OneWordDecoder(code, options).decode(received, result.words, erasures);
  return result;
}

testing::AssertionResult agrees(const Decoded& actual, const Decoded& expected) {
  const std::size_t bytes = expected.words.size() / expected.status.size();
  for (std::size_t w = 0; w < actual.status.size(); ++w) {
    const bool same_bits =
        std::equal(&actual.words[w * bytes], &actual.words[w * bytes] + bytes, &expected.words[w * bytes]);
    if (!same_bits || actual.status[w] != expected.status[w]) {
      return testing::AssertionFailure()
             << "word " << w << " of " << actual.status.size() << " is " << actual.status[w]
             << (same_bits ? "" : ", with other bits") << "; expected " << expected.status[w];
    }
  }
  return testing::AssertionSuccess();
}

Decoded expect_one_word_result(const Code& code, DecoderOptions options,
                               std::span<const std::uint8_t> received,
                               std::span<const std::uint8_t> erasures) {
  Decoded expected = decode_one_by_one(code, options, received, erasures);
  for (const Isa isa : usable_isas()) {
    options.isa = isa;
    EXPECT_TRUE(agrees(decode(code, options, received, erasures), expected))
        << name(options.algorithm) << " on " << name(isa);
  }
  return expected;
}

}  // namespace test
}  // namespace tannery
