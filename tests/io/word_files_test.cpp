// Word files in every format, and output that appears whole or not at all.
#include <sys/stat.h>

#include "base/fraction.hpp"
#include "base/packed.hpp"
#include "io/word_reader.hpp"
#include "io/word_writer.hpp"
#include "simulate/channel.hpp"
#include "support/support.hpp"

namespace tannery::test {
namespace {

using namespace detail;

/// The file, built a bit at a time from the format's description.
std::string spelled_out(Format format, const Bytes& packed, std::size_t bits) {
  const std::size_t words = packed.size() / bytes_for(bits);
  const bool lowest_first =
      format == Format::packed_lsb || format == Format::stream_lsb || format == Format::ptb64;
  std::string file;
  for (std::size_t w = 0; w < words; ++w) {
    for (std::size_t i = 0; i < bits; ++i) {
      const int bit = get_bit(&packed[w * bytes_for(bits)], i) ? 1 : 0;
      if (format == Format::bytes || format == Format::text) {
        file += static_cast<char>(format == Format::text ? '0' + bit : bit);
        continue;
      }
      std::size_t at = w * bits + i;
      if (format == Format::packed || format == Format::packed_lsb) at = w * bytes_for(bits) * 8 + i;
      if (format == Format::ptb64) at = (w / 64 * bits + i) * 64 + w % 64;
      file.resize(std::max(file.size(), at / 8 + 1));
      file[at / 8] = static_cast<char>(file[at / 8] | bit << (lowest_first ? at % 8 : 7 - at % 8));
    }
    if (format == Format::text) file += '\n';
  }
  return file;
}

Bytes read_words(const std::string& content, Format format, std::size_t bits, Content kind = Content::words) {
  const Scratch scratch;
  InputFile file(scratch.write("words", content));
  WordReader reader(file, {format, bits}, kind);
  Bytes all;
  Bytes chunk(128 * bytes_for(bits), 0xFF);
  while (const std::size_t words = reader.read(chunk))
    all.insert(all.end(), chunk.data(), chunk.data() + words * bytes_for(bits));
  return all;
}

TEST(WordFiles, EveryFormatMatchesItsDescription) {
  const Scratch scratch;
  for (const Format format : kFormats) {
    for (const std::size_t bits : {8, 9, 15, 63, 64, 65, 131, 20001}) {
      const Bytes words = random_words(bits, format == Format::ptb64 ? 192 : 195, bits);
      const std::string expected = spelled_out(format, words, bits);
      OutputFile file(scratch.path("out"));
      WordWriter writer(file, {format, bits});
      writer.write(std::span(words).first(128 * bytes_for(bits)));
      writer.write(std::span(words).subspan(128 * bytes_for(bits)));
      file.commit();
      EXPECT_TRUE(scratch.read("out") == expected) << name(format) << " " << bits;
      EXPECT_TRUE(read_words(expected, format, bits, Content::messages) == words)
          << name(format) << " " << bits;
    }
    EXPECT_TRUE(read_words("", format, 9).empty());
  }
}

TEST(WordFiles, PaddingIsIgnoredInWordsAndRefusedInMessages) {
  EXPECT_EQ(read_words("\xFF\xFF", Format::packed, 10), (Bytes{0xFF, 0xC0}));
  EXPECT_EQ(read_words("\xFF\xFF", Format::stream, 10), (Bytes{0xFF, 0xC0}));
  EXPECT_TRUE(refuses([] { read_words("\xFF\xC1", Format::packed, 10, Content::messages); },
                      "message 0 has a padding bit"));
  EXPECT_TRUE(
      refuses([] { read_words("\xFF\x04", Format::packed_lsb, 10, Content::messages); }, "padding bit"));
  EXPECT_TRUE(refuses([] { read_words("\xFF\xE0", Format::stream, 10, Content::messages); }, "use --pad"));
  EXPECT_TRUE(
      refuses([] { read_words("\xFF\x04", Format::stream_lsb, 10, Content::messages); }, "use --pad"));
  EXPECT_EQ(read_words("\xFF\xE0", Format::stream, 10, Content::padded_messages),
            (Bytes{0xFF, 0xC0, 0x80, 0}));
  EXPECT_EQ(read_words("abc", Format::stream, 16, Content::padded_messages), (Bytes{'a', 'b', 'c', 0}));
}

TEST(WordFiles, TextTakesSeparatorsAndAnyLineEnd) {
  EXPECT_EQ(read_words("\xEF\xBB\xBF# words\r\n1 0 1\r\n\r\n0,1,1\r1.0e+00;0;0", Format::text, 3),
            (Bytes{0xA0, 0x60, 0x80}));
}

TEST(WordFiles, RefusesWhatIsNotWholeWordsOfBits) {
  EXPECT_TRUE(refuses([] { read_words("abcde", Format::packed, 16); },
                      "5 bytes is not a whole number of 2-byte words; is --format packed right?"));
  EXPECT_TRUE(refuses([] { read_words("abcd", Format::stream, 12); }, "12-bit words"));
  EXPECT_TRUE(refuses([] { read_words("abcdefgh", Format::ptb64, 2); }, "groups of 64 words"));
  EXPECT_TRUE(refuses([] { read_words("\1\1\1\x7F", Format::bytes, 2); },
                      "byte 3 is 127, not 0 or 1; if these are soft values"));
  EXPECT_TRUE(refuses([] { read_words("01", Format::bytes, 2); }, "--format text"));
  EXPECT_TRUE(refuses([] { read_words("101\n10\n", Format::text, 3); }, "line 2: it has 2 bits"));
  EXPECT_TRUE(refuses([] { read_words("0.3 -1.2 1\n", Format::text, 3); }, "soft values"));
  EXPECT_TRUE(refuses([] { read_words("101\nabc\n", Format::text, 3); }, "line 2: 'abc'"));
}

TEST(OutputFile, AppearsWholeOrNotAtAll) {
  const Scratch scratch;
  const std::string path = scratch.write("out", "old");
  ASSERT_EQ(chmod(path.c_str(), 0640), 0);
  OutputFile(path).write("abandoned");
  OutputFile(scratch.path("new")).write("abandoned");
  EXPECT_EQ(scratch.read("out"), "old");
  EXPECT_EQ(scratch.names(), std::vector<std::string>{"out"});

  std::filesystem::create_symlink("out", scratch.path("link"));
  write_file(scratch.path("link"), "new");
  EXPECT_EQ(scratch.read("out"), "new");
  EXPECT_TRUE(std::filesystem::is_symlink(scratch.path("link")));
  EXPECT_EQ(std::filesystem::status(path).permissions(), std::filesystem::perms{0640});
  EXPECT_TRUE(refuses([&] { write_file(scratch.path("missing/out"), ""); }, "No such file"));
  EXPECT_TRUE(refuses([&] { write_file(scratch.path(), ""); }, "Is a directory"));
}

TEST(Channel, FlipsWhatItIsAskedTo) {
  const auto weight_of = [](const Bytes& words) {
    return std::ranges::count(reference::unpack(words, words.size() * 8), 1);
  };
  for (const double p : {0.0, 1e-300, 0.02, 0.5, 1.0}) {
    Bytes words(13000);
    const std::uint64_t flipped = Channel::symmetric(100, p, 1).corrupt(words, 0);
    EXPECT_EQ(weight_of(words), flipped);
    EXPECT_NEAR(flipped, p * 100000, 4 * std::sqrt(p * (1 - p) * 100000));
  }
  for (const Index weight : {0, 1, 50, 100}) {
    Bytes word(13);
    Channel::fixed_weight(100, weight, 1).corrupt(word, 5);
    EXPECT_EQ(weight_of(word), weight);
    EXPECT_FALSE(has_padding_set(word.data(), 100));
  }
  EXPECT_TRUE(refuses([] { Channel::fixed_weight(100, 101, 1); }, "cannot have 101 errors"));
}

TEST(Fraction, IsReadExactly) {
  for (const char* text : {"3/5", "6/10", "0.6", ".60", "6e-1"})
    EXPECT_EQ(to_string(parse_fraction(text)), "3/5");
  for (const char* text : {"", "-0.5", "nan", "1/0", "0.5.1", "1/2/3", "1e-99"})
    EXPECT_THROW(parse_fraction(text), Error) << text;
}

}  // namespace
}  // namespace tannery::test
