// What an output may and may not take the place of.
#include "support/program.hpp"

namespace tannery::test {
namespace {

using Overwriting = Program;

TEST_F(Overwriting, NoOutputTakesTheCodesFileOrAnotherOutput) {
  scratch.write("h", "11111111\n");
  scratch.write("inner", "11110000\n00001111\n");
  ASSERT_TRUE(succeeds("head -c 8 /dev/zero | tee in marks >old; ln -s h link; ln -s new dangling"));
  for (const char* command : {"make --graph h -o h",
                              "make --graph h --inner inner -o inner",
                              "export h link",
                              "encode h in ./h",
                              "extract h in h",
                              "corrupt h in h --weight 1",
                              "decode link in h",
                              "decode h in inner --inner inner",
                              "decode h in new --status h",
                              "decode h in new --status dangling",
                              "decode h in marks --erasures marks",
                              "decode h - new --status in <in",
                              "decode h in - --status old >>old",
                              "decode h in - >>in",
                              "decode h in - --status -",
                              "protect in h --code h",
                              "info h >>h",
                              "bench h >>h",
                              "analyze h --pattern h",
                              "analyze h --pattern old >>old",
                              "simulate h --bsc 0.1 --csv h",
                              "simulate h --bsc 0.1 --resume h",
                              "simulate h --bsc 0.1 --csv new --plot new",
                              "simulate h --bsc 0.1 --resume old --csv new --plot old",
                              "simulate h --bsc 0.1 --csv old >>old"}) {
    EXPECT_TRUE(is_refused(std::string("tannery ") + command, "uses that file already"));
  }
  EXPECT_EQ(scratch.read("h") + scratch.read("inner"), "11111111\n11110000\n00001111\n");
  EXPECT_EQ(scratch.read("in") + scratch.read("marks") + scratch.read("old"), std::string(24, '\0'));
  EXPECT_FALSE(std::filesystem::exists(scratch.path("new")));
}

TEST_F(Overwriting, NamesThatAreNoFilesDoNotClash) {
  EXPECT_TRUE(succeeds(R"(
    echo 1111 >h; touch product-1024 parity
    tannery export product-1024 product-1024
    tannery export h parity --inner parity
    tannery decode h /dev/null /dev/null --status /dev/null
    tannery simulate h --bsc 0.1 --max-words 9 --csv /dev/stdout >both)"));
  EXPECT_TRUE(contains(scratch.read("both"), "decoder,p,"));
}

TEST_F(Overwriting, RecoverReplacesItsInputOnlyWithAllOfIt) {
  write_random("data", 100'000);
  ASSERT_TRUE(succeeds(R"(
    tannery protect data whole; tannery protect /dev/null empty
    head -c 60000 whole >half; cat empty data >followed; cat whole data >longer; { echo; cat whole; } >later)"));
  for (const std::string script :
       {"cp half x; tannery recover x x", "cp half x; tannery recover - x <x",
        "cp half x; cat x | tannery recover - x", "cp half x; ln -s x link; tannery recover x link",
        "cp followed x; tannery recover x x", "cp longer x; tannery recover x x",
        "cp later x; { read -r; tannery recover - x; } <x"}) {
    EXPECT_EQ(run(script), 1) << script;
    EXPECT_TRUE(contains(err, "left as it was"));
    EXPECT_TRUE(scratch.read("x") == scratch.read(script.substr(3, script.find(" x") - 3))) << script;
  }
  EXPECT_TRUE(
      succeeds("tannery recover longer other; cmp other data; tannery recover whole whole; cmp whole data"));
  EXPECT_TRUE(contains(err, "100,000 bytes left out"));
}

TEST_F(Overwriting, WhatIsProtectedOrRecoveredStaysPrivate) {
  ASSERT_TRUE(succeeds(R"(
    umask 022; echo secret >data
    for mode in 600 640 604 644; do
      rm -f container copy; chmod $mode data; install -m 664 /dev/null old
      tannery protect data container; tannery recover - copy <container; tannery recover container old
      stat --printf '%a ' container copy old
    done
    rm container; cat data | tannery protect - container; stat --printf %a container)"));
  EXPECT_EQ(out, "600 600 620 640 640 660 600 600 620 644 644 664 644");
}

}  // namespace
}  // namespace tannery::test
