// The program's commands.
#include "support/program.hpp"

#include "base/text.hpp"
#include "code/constructions.hpp"

namespace tannery::test {
namespace {

TEST_F(Program, CarriesAFileOfSeveralChunksThroughPipes) {
  write_random("data", 9'000'001);
  ASSERT_TRUE(succeeds(R"(
    tannery make --graph grid:d=60,c=3 --inner ebch:60,47 --seed 4 -o code.tanner
    cat data | tannery encode code.tanner - - --format stream --pad |
      tannery corrupt code.tanner - - --format stream --bsc 0.015 |
      tannery decode code.tanner - - --format stream --decoder deterministic --messages)"));
  const std::string data = scratch.read("data");
  EXPECT_TRUE(out.starts_with(data));
  EXPECT_EQ(out.find_first_not_of('\0', data.size()), std::string::npos);
  EXPECT_TRUE(contains(err, "0 failed (deterministic"));
  EXPECT_TRUE(contains(err, "words a second"));
}

// The writer sends nothing more until the answer has come, so a decoder that waited would never end.
TEST_F(Program, PassesOnWhatASlowPipeHasBrought) {
  scratch.write("h.txt", "11111111\n");
  for (const std::string threads : {"1", "2"}) {
    ASSERT_TRUE(succeeds(R"(
      talk() {
        rm -f to from; mkfifo to from
        tannery decode h.txt --inner ehamming:8,4 - - --format $1 --threads )" +
                         threads + R"( <to >from &
        exec 3>to 4<from
        printf "$2" >&3; timeout 20 head -c $4 <&4
        printf "$3" >&3; timeout 20 head -c $4 <&4
        exec 3>&-
        wait $!
      }
      talk text '11011111\n# note\n000' '00100\n' 9
      talk bytes '\1\1\1\0\1\1\1\1\0\0' '\0\0\0\0\1\0' 8 | tr '\0\1' ab)"));
    EXPECT_EQ(out, "11111111\n00000000\nbbbbbbbbaaaaaaaa");
  }
}

TEST_F(Program, EveryCommandTakesEveryFormat) {
  ASSERT_TRUE(succeeds("tannery make --graph grid:d=15,c=2 --inner hamming:15,11 -o code.tanner"));
  const std::pair<const char*, const char*> zero_messages[] = {
      {"packed", "head -c 2048 /dev/zero"},
      {"packed-lsb", "head -c 2048 /dev/zero"},
      {"stream", "head -c 1936 /dev/zero"},
      {"stream-lsb", "head -c 1936 /dev/zero"},
      {"bytes", "head -c 15488 /dev/zero"},
      {"PTB64", "head -c 1936 /dev/zero"},
      {"text", "printf '%0121d\\n' $(seq 128 | sed s/.*/0/)"}};
  for (const auto& [format, zeros] : zero_messages) {
    EXPECT_TRUE(succeeds(std::string(zeros) + " > zeros; f='--format " + format + R"('
      tannery encode code.tanner zeros - $f | tannery corrupt code.tanner - - --bsc 0.5 $f | tannery extract code.tanner - messages $f
      tannery encode code.tanner messages sent $f
      tannery corrupt code.tanner sent words --weight 3 $f
      if cmp -s sent words || cmp -s zeros messages; then exit 9; fi
      tannery decode code.tanner words words $f
      cmp sent words
      tannery extract code.tanner words - $f | cmp - messages)"));
    EXPECT_TRUE(contains(err, "128 words: 0 clean, 128 corrected, 0 failed"));
  }
}

TEST_F(Program, ReportsEachWordAndExits1OnAFailure) {
  scratch.write("h.txt", "11111111\n");
  scratch.write("in", "00000000\n00100000\n11000000\n");
  EXPECT_EQ(
      run("tannery decode h.txt --inner ehamming:8,4 in - --format text --status status.csv --max-rounds 3"),
      1);
  EXPECT_EQ(out, "00000000\n00000000\n11000000\n");
  EXPECT_EQ(scratch.read("status.csv"),
            "word,status,flips,rounds\n0,clean,0,0\n1,corrected,1,1\n2,failed,0,3\n");
  EXPECT_EQ(run("tannery decode h.txt in - --format text --decoder parallel-flip --max-rounds 1 --on-failure "
                "attempt"),
            1);
  EXPECT_EQ(out, "00000000\n11011111\n11000000\n");
}

TEST_F(Program, FillsErasures) {
  scratch.write("h.txt", "11111111\n");
  scratch.write("in", "11111111\n11011111\n11111111\n");
  scratch.write("marks", "11100000\n10000000\n11111000\n");
  const std::string decode = "tannery decode h.txt --inner ehamming:8,4 in - --format text --erasures ";
  EXPECT_EQ(run(decode + "marks --status status.csv"), 1);
  EXPECT_EQ(out, "11111111\n11111111\n00000111\n");
  EXPECT_EQ(scratch.read("status.csv"),
            "word,status,flips,rounds\n0,corrected,3,1\n1,corrected,2,1\n2,failed,0,0\n");
  EXPECT_TRUE(is_refused("head -n 2 marks | " + decode + "-", "it ends after 2 words"));
  EXPECT_TRUE(is_refused("cat marks marks | " + decode + "-", "it goes on after the 3 words"));
}

TEST_F(Program, AnalyzeWritesAPatternThatDecodeFailsOn) {
  ASSERT_TRUE(succeeds(R"(
    tannery make --graph grid:d=8,c=2 --inner ehamming:8,4 -o code.tanner
    tannery analyze code.tanner --decoder iterated --json --max-size 4 --seconds 100 --pattern worst)"));
  for (const char* part :
       {R"("girth":8,)", R"("inner_distance":4,)", R"({"size":4,"at_least":4,"at_most":4,)",
        R"("exhausted_weight":3,"weight":4,"lightest":true,"outcome":"failed")"}) {
    EXPECT_TRUE(contains(out, part));
  }
  EXPECT_EQ(run("tannery decode code.tanner worst /dev/null --decoder iterated"), 1);
  ASSERT_TRUE(succeeds("tannery analyze code.tanner --seconds 0 --alpha 0.25 --delta 0.8"));
  for (const char* part : {"ASSUMED", "FALSE", "epsilon4", "IF the assumption is true"})
    EXPECT_TRUE(contains(out, part));
  EXPECT_TRUE(is_refused("tannery analyze code.tanner --alpha 0.25", "give both"));
}

TEST_F(Program, ResultsDoNotDependOnThreadsOrInstructionSet) {
  write_random("data", 400'000);
  EXPECT_TRUE(succeeds(R"(
    tannery encode expander-4096 data - --format stream --pad | tannery corrupt expander-4096 - in --bsc 0.035
    d='tannery decode expander-4096 in --decoder randomized --seed 5 --on-failure attempt'
    $d a --status a.csv --threads 1 --isa portable || [ $? = 1 ]
    $d b --status b.csv --threads 3 || [ $? = 1 ]
    grep -q failed a.csv; grep -q corrected a.csv; cmp a b; cmp a.csv b.csv)"));
  EXPECT_TRUE(contains(err, "3 threads"));
}

TEST_F(Program, DescribesAndExportsCodes) {
  ASSERT_TRUE(succeeds("tannery info product-1024 --json"));
  EXPECT_TRUE(contains(out, R"({"n":1024,"transmitted":1024,"k":676,)"));
  EXPECT_TRUE(contains(out, R"("constraints":64,"edges":2048)"));
  ASSERT_TRUE(succeeds("tannery export product-1024 h.alist; tannery info h.alist"));
  EXPECT_TRUE(contains(out, "k                      676\n"));
  EXPECT_TRUE(contains(out, "constraints            384\n"));
  ASSERT_TRUE(succeeds(
      "tannery export product-1024 - --graph | tannery info /dev/stdin --inner ehamming:32,26 --json"));
  EXPECT_TRUE(contains(out, R"("k":676,)"));
  ASSERT_TRUE(succeeds("tannery list"));
  for (const char* part : {"expander-4096", "parallel-flip", "ptb64", "portable"})
    EXPECT_TRUE(contains(out, part));
}

TEST_F(Program, TakesTheOptionsOfATableAndSaysWhatItGuessed) {
  scratch.write("rows", "1 2 3\n3 4 5\n");
  ASSERT_TRUE(succeeds("tannery info rows --table rows --json"));
  EXPECT_TRUE(contains(out, R"({"n":5,)"));
  EXPECT_TRUE(contains(err, "from 1"));
  ASSERT_TRUE(succeeds("tannery make --graph rows --table rows --origin 0 --length 8 -o code"));
  EXPECT_EQ(err, "tannery: code: n = 8, k = 6\n");
  EXPECT_TRUE(is_refused("tannery info code --variable H", "are for matrix files"));
  EXPECT_TRUE(is_refused("tannery protect rows out --origin 0", "need --code"));
}

TEST_F(Program, TheHelpOfMakeNamesEveryConstruction) {
  ASSERT_TRUE(succeeds("tannery make --help"));
  for (const std::string_view word : detail::split(detail::kConstructionForms, " ")) {
    if (word == "and") continue;
    EXPECT_TRUE(contains(out, std::string(word)));
  }
}

TEST_F(Program, BenchCountsWrongWordsAndExits0) {
  ASSERT_TRUE(
      succeeds("tannery bench --words 700 --batch 64 --threads 1 --isa portable --decoder iterated --json"));
  for (const char* part : {R"("words":700,"wrong":0,)", R"("words_per_second":)", R"("gbit_per_second":)",
                           R"("decoder":"iterated")", R"("isa":"portable","threads":1,)"}) {
    EXPECT_TRUE(contains(out, part));
  }
  ASSERT_TRUE(succeeds("tannery bench ldpc-2048 --words 100 --bsc 0.5"));
  EXPECT_TRUE(contains(out, "100 wrong of 100 words"));
}

TEST_F(Program, EveryCommandHasAnExampleThatRuns) {
  write_random("photo.jpg", 5000);
  for (const char* command :
       {"make", "info", "export", "encode", "corrupt", "decode", "extract", "bench", "analyze", "list"}) {
    ASSERT_TRUE(succeeds(std::string("tannery ") + command + " --help"));
    ASSERT_TRUE(contains(out, std::string("Example:\n  tannery ") + command));
    EXPECT_TRUE(succeeds(out.substr(out.find("Example:\n") + 9)));
  }
  EXPECT_TRUE(scratch.read("padded.jpg").starts_with(scratch.read("photo.jpg")));
}

TEST_F(Program, BadInputExits2WithTheCauseAndLeavesOutAlone) {
  write_random("odd", 1'000'003);
  scratch.write("in", std::string(512, '\0'));
  scratch.write("out", "precious");
  const std::pair<const char*, const char*> refusals[] = {
      {"tannery", "a command is needed"},
      {"tannery frobnicate", "frobnicate"},
      {"tannery decode expander-4096 in", "OUT is required"},
      {"tannery decode expander-4096 odd out",
       "odd: 1,000,003 bytes is not a whole number of 512-byte words; is --format packed right?"},
      {"cat odd | tannery decode expander-4096 - out", "standard input: 1,000,003 bytes"},
      {"tannery decode expander-4096 missing out", "missing: cannot open"},
      {"tannery decode expander-4096 . out", "Is a directory"},
      {"tannery decode expander-4096 in out --decoder magic", "--decoder: 'magic' is not one of auto, "},
      {"tannery decode expander-4096 in out --threads=-1", "--threads: '-1'"},
      {"tannery decode expander-4096 in out --status ./in", "a file of its own"},
      {"tannery decode expander-4096 in out --status missing/status", "cannot write"},
      {"tannery decode ldpc-2048 in out --decoder deterministic", "use min-sum"},
      {"tannery decode expander-4096 in out --decoder deterministic --delta 0.2", "delta = 1/5 is too small"},
      {"tannery decode expander-4096 in /dev/full", "No space left"},
      {"ulimit -f 100; tannery encode expander-4096 odd out --format stream --pad", "File too large"},
      {"tannery encode expander-4096 odd out --format stream", "--pad"},
      {"tannery corrupt expander-4096 in out", "either --bsc P or --weight W"},
      {"tannery corrupt expander-4096 in out --bsc nan", "not a probability"},
      {"tannery corrupt expander-4096 in out --bsc 1.5", "not a probability"},
      {"tannery make --graph grid:d=8,c=2 --inner bch:127,65 -o out", "bch:127,65"},
      {"tannery list > /dev/full", "standard output: cannot write"}};
  for (const auto& [script, cause] : refusals) {
    EXPECT_TRUE(is_refused(script, cause));
    EXPECT_EQ(scratch.read("out"), "precious") << script;
  }
  EXPECT_EQ(scratch.names(), (std::vector<std::string>{".err", ".out", ".script", "in", "odd", "out"}));
}

TEST_F(Program, ShowsProgressOnATerminalOnly) {
  const std::string command = "tannery decode expander-4096 in /dev/null --threads 1";
  ASSERT_TRUE(succeeds("truncate -s 16M in; " + command));
  EXPECT_EQ(err.find('\r'), std::string::npos);
  ASSERT_TRUE(succeeds("script -qec '" + command + "' /dev/null"));
  EXPECT_TRUE(contains(out, " words, 25%"));
}

TEST_F(Program, StreamsInBoundedMemory) {
  EXPECT_TRUE(succeeds("head -c 512M /dev/zero | (" + memory_cap(128) +
                       "tannery decode expander-4096 - /dev/null --threads 1 --status /dev/null)"));
  EXPECT_TRUE(contains(err, "1,048,576 clean"));
}

}  // namespace
}  // namespace tannery::test
