// A file of one byte a bit is not taken for packed words, and packed words are not taken for such a file.
#include "support/program.hpp"

namespace tannery::test {
namespace {

class UnpackedBits : public Program {
 protected:
  void write_unpacked(const Code& code, const Bytes& words) {
    std::string bytes;
    for (std::size_t at = 0; at < words.size(); at += code.word_bytes()) {
      const Word word = reference::unpack(std::span(words).subspan(at), code.transmitted_length());
      bytes.append(word.begin(), word.end());
    }
    scratch.write("in", bytes);
  }

  testing::AssertionResult is_taken_as_packed(const std::string& bytes) {
    scratch.write("in", bytes);
    return succeeds("tannery decode product-1024 in out || [[ $? == 1 ]]");
  }
};

TEST_F(UnpackedBits, AreRefusedUnlessTheFormatIsGiven) {
  const Code code = Code::load("product-1024");
  for (const std::size_t count : {1, 700}) {
    write_unpacked(code, noisy_codewords(code, count, 0.1));
    for (const char* script :
         {"tannery decode product-1024 in out", "cat in | tannery decode product-1024 - out",
          "head -c 256K /dev/zero | cat - in | tannery decode product-1024 - out",
          "tannery extract product-1024 in out", "tannery corrupt product-1024 in out --weight 1"}) {
      EXPECT_TRUE(is_refused(script, "give --format bytes"));
      EXPECT_FALSE(std::filesystem::exists(scratch.path("out")));
    }
  }
  EXPECT_TRUE(succeeds("tannery extract product-1024 in out --format packed"));

  const Code hamming = Code::load(scratch.write("h", "1101100\n1011010\n0111001\n"));
  write_unpacked(hamming, noisy_codewords(hamming, 40, 0));
  EXPECT_TRUE(is_refused("tannery decode h in out", "give --format bytes"));
}

TEST_F(UnpackedBits, AreGoodMessagesAndGetOnlyARemark) {
  const Code code = Code::load("product-1024");
  write_unpacked(code, noisy_codewords(code, 1, 0));
  ASSERT_TRUE(
      succeeds("tannery make --graph grid:d=8,c=2 --inner ehamming:8,4 -o code; tannery encode code in out"));
  EXPECT_TRUE(contains(err, "give --format bytes"));
}

TEST_F(UnpackedBits, AreNotSeenInErrorsOnTheZeroWord) {
  std::string bytes(128 * 128, '\0');
  EXPECT_TRUE(is_taken_as_packed(bytes));
  for (std::size_t word = 0; word < 128; ++word) bytes[word * 129] = 1;
  EXPECT_TRUE(is_taken_as_packed(bytes));
  const Bytes draws = detail::random_words(8, bytes.size(), 1);
  for (std::size_t at = 0; at < bytes.size(); ++at) bytes[at] = draws[at] < 26 ? 1 : 0;
  EXPECT_TRUE(is_taken_as_packed(bytes));
  for (std::size_t at = 0; at < bytes.size(); ++at) bytes[at] = at % 2 == 0 ? 1 : 0;  // two columns
  EXPECT_TRUE(is_taken_as_packed(bytes));
  EXPECT_TRUE(is_taken_as_packed(std::string(bytes.size(), '\1')));
}

TEST_F(UnpackedBits, AreNotSeenInCodewordsThatLookSo) {
  scratch.write("h", std::string(64, '1'));
  const Bytes draws = detail::random_words(8, 4096, 1);
  std::string bytes(draws.size(), '\0');
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    if (at % 8 == 7 || draws[at] < 128) continue;
    bytes[at] = 1;
    bytes[at | 7] ^= 1;
  }
  scratch.write("in", bytes);
  EXPECT_TRUE(succeeds("tannery decode h in out; cmp in out"));
}

}  // namespace
}  // namespace tannery::test
