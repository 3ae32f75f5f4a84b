// The program on a system that lets it down.
#include "support/program.hpp"

namespace tannery::test {
namespace {

class FaultySystem : public Program {
 protected:
  /// `$faults NAME=VALUE COMMAND...` runs a command with a fault of faulty_system.c.
  static std::string with_faults(const std::string& script) {
    return "[[ -e .faults.so ]] || cc -shared -fPIC -o .faults.so '" TANNERY_SOURCE_DIR
           R"(/tests/cli/faulty_system.c' -ldl
      faults="env ASAN_OPTIONS=verify_asan_link_order=0 LD_PRELOAD=$PWD/.faults.so"
    )" + script;
  }
};

TEST_F(FaultySystem, ASignalLeavesNoTemporaryFileThoughItHasAName) {
  EXPECT_TRUE(succeeds(with_faults(R"sh(
    set -m; trap : INT; ulimit -c 0; mkfifo in; echo old | tee out >status
    for signal in HUP INT QUIT TERM PIPE USR1; do
      for command in 'decode product-1024 in out --status status' 'protect in out'; do
        $faults NO_TMPFILE=1 tannery $command & exec 3>in; head -c 1M /dev/zero >&3
        compgen -G '.tannery-*.tmp' >/dev/null
        kill -$signal $!; wait $! || [[ $? == $((128 + $(kill -l $signal))) ]]
        exec 3>&-
        if compgen -G '.tannery-*'; then exit 9; fi
      done
    done
    [[ $(cat out status) == $'old\nold' ]]
    $faults NO_TMPFILE=1 tannery export product-1024 out
    tannery export product-1024 - | cmp - out)sh")));
}

TEST_F(FaultySystem, AnIgnoredSignalStaysIgnored) {
  EXPECT_TRUE(succeeds(R"(
    trap '' HUP; mkfifo in
    tannery decode product-1024 in out & exec 3>in; head -c 1M /dev/zero >&3
    kill -HUP $!; exec 3>&-; wait $!)"));
  EXPECT_EQ(scratch.read("out").size(), 1 << 20);
}

TEST_F(FaultySystem, UnreadableSectorsAreLostBytes) {
  write_random("data", 1'000'000);
  ASSERT_TRUE(succeeds(with_faults(R"(
    tannery protect data container
    $faults BAD_BYTES=512100:513000 tannery recover container out
    cmp data out
    $faults BAD_BYTES=512100:513000 tannery recover - --check <container)")));
  EXPECT_TRUE(contains(err, "standard input: 1,000,000 bytes"));
  EXPECT_TRUE(contains(err, "unreadable or destroyed"));
  EXPECT_TRUE(succeeds(with_faults(
      "$faults BAD_BYTES=$(($(wc -c <container) - 10)):9999999 tannery recover container - | cmp - data")));
  EXPECT_TRUE(is_refused(with_faults("$faults BAD_BYTES=512100:513000 tannery protect data out"),
                         "data: cannot read: Input/output error"));
}

TEST_F(FaultySystem, ItMakesDoWithTheThreadsThatStart) {
  const std::string decode = " tannery decode ldpc-2048 in out --threads 64; cmp in out";
  ASSERT_TRUE(succeeds(with_faults("truncate -s 4M in; $faults THREADS=0" + decode)));
  EXPECT_TRUE(contains(err, " 1 thread)"));
  if (std::string_view(TANNERY_SANITIZE).empty()) {
    EXPECT_TRUE(succeeds(memory_cap(300) + decode));
  }
  // All 63 start when they are tried, and then only one more.
  const int status = run(with_faults("truncate -s 64M in; $faults THREADS=64" + decode));
  EXPECT_TRUE(status == 0 || (status == 2 && err.starts_with("tannery: "))) << status << err;
}

TEST_F(FaultySystem, AWriteErrorEndsItThoughItsInputStaysOpen) {
  EXPECT_TRUE(succeeds(R"(
    mkfifo in; exec 3<>in; head -c 32K /dev/urandom >words
    for attempt in 1 2 3 4; do
      cat words >&3
      timeout 60 tannery decode ldpc-2048 - /dev/full --threads 3 <in || echo $?
    done)"));
  EXPECT_EQ(out, "2\n2\n2\n2\n");
  EXPECT_TRUE(contains(err, "No space left"));
  EXPECT_EQ(err.find("given up"), std::string::npos);
}

}  // namespace
}  // namespace tannery::test
