// The commands on soft values.
#include "support/program.hpp"

namespace tannery::test {
namespace {

/// Its checks have an odd degree, so the opposite of a codeword is none.
class SoftCommands : public Program {
 protected:
  void SetUp() override {
    write_random("data", 20'000);
    ASSERT_TRUE(succeeds(R"(
      tannery make --graph peg:n=1008,c=3,d=7 -o code
      tannery encode code data sent --format stream --pad
      tannery corrupt code sent f32 --awgn 3.5)"));
  }
};

TEST_F(SoftCommands, DecodeEveryType) {
  EXPECT_TRUE(succeeds(R"(
    for type in i8 u8 f32 text; do
      tannery corrupt code sent - --awgn 3.5 --soft $type | tannery decode code - out --soft $type
      cmp sent out
    done
    tannery decode code f32 out --soft f32 --scale 5 --decoder sum-product --messages --format stream
    cmp -n 20000 data out)"));
}

TEST_F(SoftCommands, SayWhenOnlyTheSignsAreUsed) {
  EXPECT_TRUE(succeeds("tannery decode code f32 out --soft f32 --decoder gradient || test $? = 1"));
  EXPECT_TRUE(contains(err, "gradient uses only the signs"));
}

TEST_F(SoftCommands, SuggestAnotherReading) {
  const std::pair<const char*, const char*> cases[] = {
      {"tannery decode code f32 out --soft f32 --negate", "leave out --negate"},
      {"tannery corrupt code sent - --awgn 3.5 --soft text | sed 's/^/-/; s/ / -/g; s/--//g' | tannery "
       "decode code - out --soft text",
       "give --negate"},
      {"tannery decode code f32 out --max-rounds 3", "give --soft f32\n"},
      {"tannery corrupt code sent - --awgn 3.5 --soft u8 | tannery decode code - out --max-rounds 3",
       "give --soft u8\n"}};
  for (const auto& [command, advice] : cases) {
    EXPECT_TRUE(succeeds(std::string(command) + " || test $? = 1"));
    EXPECT_TRUE(contains(err, advice));
  }
  EXPECT_TRUE(succeeds(
      "tannery corrupt code sent - --bsc 0.3 | tannery decode code - out --max-rounds 3 || test $? = 1"));
  EXPECT_FALSE(contains(err, "--soft"));
}

TEST_F(SoftCommands, RefuseWhatDoesNotFit) {
  EXPECT_TRUE(is_refused("head -c 5000 f32 | tannery decode code - out --soft f32", "word 1 is cut off"));
  EXPECT_TRUE(is_refused("tannery decode code sent out --negate", "need --soft"));
  EXPECT_TRUE(is_refused("tannery decode code f32 out --soft f32 --scale -2", "--negate reverses"));
  EXPECT_TRUE(is_refused("tannery decode code f32 out --soft f32 --erasures sent", "for hard bits"));
  EXPECT_TRUE(is_refused("tannery decode product-1024 sent out --decoder chase", "needs soft values"));
  EXPECT_TRUE(is_refused("tannery simulate product-1024 --bsc 0.1 --decoder chase", "needs soft values"));
  EXPECT_TRUE(is_refused("tannery bench code --awgn 2 --bsc 0.1", "not both"));
}

TEST_F(SoftCommands, MeasureAlikeEverywhere) {
  EXPECT_TRUE(succeeds(R"(
    tannery simulate code --awgn -1:2:1.5 --max-words 150 --min-errors 20 --csv a --plot plot --threads 1 >/dev/null
    tannery simulate code --awgn -1,0.5,2 --max-words 150 --min-errors 10 --csv b --isa portable >/dev/null
    tannery simulate code --awgn -1,0.5,2 --max-words 150 --min-errors 20 --resume b >/dev/null
    cmp a b
    grep -q 'Eb/N0 in dB' plot
    tannery bench code --awgn 4 --soft f32 --words 100 --batch 7 --json | grep -q '"wrong":0'
    cut -d, -f 1,2,8 a)"));
  EXPECT_EQ(out, "decoder,p,channel\nauto,-1,awgn\nauto,0.5,awgn\nauto,2,awgn\n");
}

}  // namespace
}  // namespace tannery::test
