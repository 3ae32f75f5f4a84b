// The command syndrome, and decoding with --syndromes and --from-syndromes.
#include "support/program.hpp"

namespace tannery::test {
namespace {

/// n = 1000 and 500 rows, so syndromes have padding.
class SyndromeFiles : public Program {
 protected:
  void SetUp() override {
    write_random("key", 125 * 640);
    ASSERT_TRUE(succeeds(R"(
      tannery make --graph random:n=1000,c=5,d=10 -o code
      tannery corrupt code key copy --bsc 0.02
      tannery syndrome code key hint)"));
  }
};

TEST_F(SyndromeFiles, ReconcileAKeyInEveryFormat) {
  EXPECT_TRUE(contains(err, "wrote 640 syndromes of 500 bits"));
  EXPECT_EQ(scratch.read("hint").size(), 63 * 640);
  EXPECT_TRUE(succeeds(R"(
    for format in packed packed-lsb stream stream-lsb ptb64; do
      tannery corrupt code key in --bsc 0.02 --format $format
      tannery syndrome code key - --format $format | tannery decode code in out --syndromes - --format $format
      cmp key out
    done
    printf '1 1 0\n0 1 1\n1 0 1\n' >triangle
    printf '100\n011\n' | tannery syndrome triangle - - --format text | tee two
    tannery decode triangle two - --from-syndromes --format text --decoder lp --status status
    cut -d, -f 1-3,5 status)"));
  EXPECT_EQ(out, "101\n101\n100\n100\nword,status,flips,nearest\n0,corrected,1,1\n1,corrected,1,1\n");
}

TEST_F(SyndromeFiles, GiveTheErrors) {
  EXPECT_TRUE(succeeds(R"(
    head -c 80000 /dev/zero >zeros
    tannery corrupt code zeros errors --bsc 0.02
    tannery corrupt code zeros marks --bsc 0.01 --seed 5
    tannery syndrome code errors - | tannery decode code - found --from-syndromes --status status
    cmp errors found
    tannery syndrome code errors hint
    tannery decode code hint found --from-syndromes --erasures marks
    cmp errors found
    head -1 status)"));
  EXPECT_EQ(out, "word,status,flips,rounds\n");
}

TEST_F(SyndromeFiles, WorkWithSoftValues) {
  EXPECT_TRUE(succeeds(R"(
    tannery corrupt code key values --awgn 5 --soft i8
    tannery decode code values out --soft i8 --syndromes hint
    cmp key out)"));
}

TEST_F(SyndromeFiles, FewerThanAByteEachMayEndInPadding) {
  EXPECT_TRUE(succeeds(R"(
    printf '1 1 1 1 1 1 1 1\n' >one_check
    head -c 3 key >three
    tannery syndrome one_check three bits --format stream
    tannery decode one_check three out --syndromes bits --format stream)"));
  EXPECT_TRUE(contains(err, "3 words: 3 clean"));
}

TEST_F(SyndromeFiles, ThatDoNotFitAreRefused) {
  const std::string decode = "tannery decode code copy out ";
  EXPECT_TRUE(is_refused("head -c 630 hint >few;" + decode + "--syndromes few",
                         "few: it has 10 syndromes, but IN has 640 words"));
  EXPECT_TRUE(
      is_refused(decode + "--syndromes <(head -c 630 hint)", "it ends after 10 syndromes, but IN has more"));
  EXPECT_TRUE(is_refused(decode + "--syndromes <(cat hint hint)", "it goes on after the 640 words of IN"));
  EXPECT_TRUE(is_refused(decode + "--syndromes key", "not a whole number of 63-byte syndromes"));
  EXPECT_TRUE(is_refused(decode + "--from-syndromes", "not a whole number of 63-byte syndromes"));
  EXPECT_TRUE(is_refused(decode + "--syndromes hint --from-syndromes", "not both"));
  EXPECT_TRUE(is_refused(decode + "--from-syndromes --soft i8", "--from-syndromes reads bits"));
  EXPECT_TRUE(is_refused(decode + "--syndromes - --erasures -", "cannot both be standard input"));
  EXPECT_TRUE(is_refused("tannery decode code copy hint --syndromes hint", "uses that file already"));
  EXPECT_TRUE(is_refused("tannery syndrome product-1024 key out", "syndromes are for parity codes"));
  EXPECT_TRUE(
      is_refused("tannery decode product-1024 key out --from-syndromes", "syndromes are for parity codes"));
  EXPECT_FALSE(std::filesystem::exists(scratch.path("out")));
}

}  // namespace
}  // namespace tannery::test
