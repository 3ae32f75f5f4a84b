// Bad input is refused at once and in little memory, and no accident loses or half-writes a file.
#include "support/program.hpp"

namespace tannery::test {
namespace {

using BadInput = Program;
using NothingLost = Program;

std::string tanner_file(const std::string& rest) {
  return R"({"format": "tannery-code", "version": 1, )" + rest + "}";
}

TEST_F(BadInput, NoHeaderBuysMemoryOrTime) {
  const std::pair<std::string, const char*> files[] = {
      {"", "holds no matrix"},
      {"16777216 16777216\n16777216 16777216\n", "cut short"},
      {"16777217 2\n1 1\n", "line 1: a size of 16,777,217 is outside"},
      {"2 1\n4000000000 4000000000\n4000000000 1\n4000000001\n1\n", "cut short"},
      {"1 16777216\n1 1\n7\n", "a side of 16,777,216 would be nearly all empty"},
      {"1 1 16777216\n-1\n", "nearly all empty"},
      {read_file(data_file("fuzz/code_file/found_empty_sides")).substr(1), "nearly all empty"},
      {"16777216 16777216 1\n0 0\n", "cut short"},
      {"9 1 16777216\n0 0 0 0 0 0 0 0 0\n", "past the limit of 16,777,216"},
      {"%%MatrixMarket matrix coordinate pattern general\n16777216 16777216 4000000000\n1 1\n", "cut short"},
      {std::string("\x80\x50\0\0\0\0\0\1\0\0\0\1", 12), "cut short"},
      {tanner_file(R"("n": 4000000000, "inner": "parity", "constraints": [[0]])"),
       "past the limit of 16,777,216"},
      {tanner_file(R"("n": 16777216, "inner": "parity", "constraints": [[0]])"), "nearly all empty"},
      {tanner_file(R"("n": 100, "inner": "parity", "constraints": [[0]], "message_positions": [1])"),
       "where k is at least 99"},
      {tanner_file(R"("n": 1, "inner": {"length": 4000000000, "checks": [[0]]}, "constraints": [[0]])"),
       "past the limit of 1024"},
      {tanner_file("\"n\": " + std::string(8'000'000, '[')), "nested past the limit"},
      {R"({"format": "tannery-code", "version": 2})", "upgrade Tannery"},
      {"1,,1,\n,1,,1\n", "line 1: a cell is empty"},
      {"1\t\t1\n1\t1\n", "line 1: a cell is empty"},
      {"1,0;0,0;1,0\n", "line 1: its commas may be decimal ones"}};
  const std::string limited = memory_cap(1024) + "ulimit -t 3; tannery ";
  for (const auto& [content, cause] : files) {
    scratch.write("code", content);
    EXPECT_TRUE(is_refused(limited + "info code", cause));
    EXPECT_TRUE(contains(err, "code: "));
  }
  const std::pair<const char*, const char*> commands[] = {
      {"info /dev/zero", "binary data"},
      {"decode ldpc-2048 /dev/zero out --format text", "binary data"},
      {"make --graph random:n=16777217,c=1,d=1 -o out", "must be from 1 to 16,777,216"},
      {"make --graph random:n=16777216,c=9,d=16 -o out", "edges is past the limit"},
      {"make --graph grid:d=8192,c=2 -o out", "past the limit"},
      {"make --graph grid:d=8,c=2 --inner bch:2047,2036 -o out", "bch:2047,2036"},
      {"make --graph grid:d=8,c=2 --inner hamming:7,4 -o out", "has length 7, but constraint 0 has 8"},
      {"decode product-1024 long out --erasures short", "short: it has 1 word, but IN has 838,860,800"}};
  ASSERT_TRUE(succeeds("truncate -s 100G long; truncate -s 128 short"));
  for (const auto& [command, cause] : commands) EXPECT_TRUE(is_refused(limited + command, cause));
}

TEST_F(BadInput, TitlesAndNoBreakSpacesAreNoFault) {
  const std::string market = "%%MatrixMarket\xC2\xA0matrix coordinate pattern general\n1 3 2\n1 1\n1 3\n";
  for (const std::string& content :
       std::vector<std::string>{"5G base graph 2\n1 0 1\n", "\xD0\x9A\xD0\xBE\xD0\xB4\n1, 0, 1,,\n,,,\n",
                                "1\u00A00 1;", "1;0;1", "My code\n" + market}) {
    scratch.write("code", content);
    EXPECT_TRUE(succeeds("tannery export code -"));
    EXPECT_EQ(out, "3 1\n1 2\n1 0 1\n2\n1\n0\n1\n1 3\n") << content;
  }
  EXPECT_TRUE(is_refused("echo '1 0;1' >code; tannery export code -", "line 1"));  // two rows, or one?
}

TEST_F(NothingLost, ASignalLeavesOutAsItWas) {
  for (const std::string command : {"decode product-1024 in out --status status", "protect in out"}) {
    for (const std::string signal : {"INT", "KILL"}) {
      ASSERT_TRUE(succeeds("set -m; trap : INT; rm -f in; mkfifo in; echo old | tee out >status; tannery " +
                           command + " & exec 3>in; head -c 20M /dev/zero >&3; kill -" + signal +
                           " $!; wait $! || echo $?"));
      EXPECT_EQ(out, signal == "INT" ? "130\n" : "137\n");
      EXPECT_EQ(scratch.read("out") + scratch.read("status"), "old\nold\n");
      EXPECT_EQ(scratch.names(),
                (std::vector<std::string>{".err", ".out", ".script", "in", "out", "status"}));
    }
  }
}

TEST_F(NothingLost, InMayBeOutAndSpecialFilesKeepTheirNature) {
  write_random("data", 640'000);
  EXPECT_TRUE(succeeds(R"(
    cp data file; ln -s file link; mkfifo pipe
    tannery encode product-1024 file link --format stream --pad
    tannery corrupt product-1024 link file --format stream --weight 3
    dd if=file bs=97 | tannery decode product-1024 - pipe --format stream --messages --status /dev/null &
    cat pipe >restored; wait $!
    cmp -n 640000 data restored
    [[ -L link && -p pipe && -c /dev/null ]]
    tannery corrupt product-1024 data quiet --weight 0 2>&-
    cmp data quiet)"));
}

TEST_F(NothingLost, EveryWriteIsCheckedAndAClosedPipeIsQuiet) {
  ASSERT_TRUE(succeeds("truncate -s 8M in; echo old >out"));
  EXPECT_TRUE(is_refused("tannery decode product-1024 in out --status /dev/full",
                         "/dev/full: cannot write: No space left"));
  for (const char* command :
       {"decode product-1024 in -", "protect in -", "export product-1024 -", "info product-1024", "--help",
        "bench --words 1", "simulate product-1024 --bsc 0.1", "analyze product-1024 --seconds 0"}) {
    EXPECT_TRUE(
        is_refused(std::string("tannery ") + command + " >/dev/full", "standard output: cannot write"));
  }
  EXPECT_TRUE(is_refused("tannery decode product-1024 in - >&-", "standard output: cannot write"));
  EXPECT_EQ(scratch.read("out"), "old\n");
  EXPECT_EQ(run("trap '' PIPE; tannery decode product-1024 in - | head -c 1 >/dev/null"), 141);
  EXPECT_EQ(err, "");
}

TEST_F(NothingLost, ItppReadsAnExportedIrregularMatrix) {
  if (!std::filesystem::exists(TANNERY_BINARY_DIR "/tannery-itpp"))
    GTEST_SKIP() << "the IT++ peer is not built";
  scratch.write("code", "6 3 31\n1 7 -1 4 0 -1\n3 11 20 9 0 0\n9 -1 2 27 -1 0\n");
  EXPECT_TRUE(succeeds(R"(
    head -c 1536 /dev/zero >sent
    tannery corrupt code sent received --weight 1
    tannery-itpp code 0.01 received decoded
    cmp sent decoded)"));
}

}  // namespace
}  // namespace tannery::test
