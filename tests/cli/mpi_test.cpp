// tannery-mpi, with local ranks over shared memory.
#include "support/program.hpp"

namespace tannery::test {
namespace {

class Mpi : public Program {
 protected:
  void SetUp() override {
    if (!std::filesystem::exists(TANNERY_BINARY_DIR "/tannery-mpi")) GTEST_SKIP() << "MPI was not found";
  }

  static std::string with_ranks(const std::string& script) {
    return R"(
      export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 TMPDIR=$PWD/.mpi
      mkdir -p .mpi
      ranks() { mpirun --oversubscribe --bind-to none --mca pml ob1 --mca btl self,vader --mca plm isolated -n "$@"; }
    )" + script;
  }
};

TEST_F(Mpi, SimulateCountsWhatOneProcessCounts) {
  EXPECT_TRUE(succeeds(with_ranks(R"(
    options="ldpc-2048 --decoder auto,gradient --bsc 0.01,0.016 --min-errors 20 --max-words 5001 --seed 3"
    tannery simulate $options --csv 1.csv
    for n in 2 3; do
      ranks $n tannery-mpi simulate $options --csv $n.csv
      cmp 1.csv $n.csv
    done)")));
  EXPECT_TRUE(contains(err, "3 ranks"));
  EXPECT_EQ(std::ranges::count(scratch.read("3.csv"), '\n'), 5);
}

TEST_F(Mpi, DecodeWritesWhatOneProcessWrites) {
  write_random("data", 10'000'001);
  EXPECT_TRUE(succeeds(with_ranks(R"(
    code="product-1024 --format stream"
    tannery encode $code data sent --pad
    tannery corrupt $code sent received --bsc 0.025
    head -c $(wc -c <sent) /dev/zero | tannery corrupt $code - marks --bsc 0.002
    options="--threads 1 --erasures marks --messages"
    tannery decode $code received 1.out --status 1.csv $options || echo "1: $?"
    for n in 2 3; do
      ranks $n tannery-mpi decode $code received $n.out --status $n.csv $options || echo "$n: $?"
      cmp 1.out $n.out
      cmp 1.csv $n.csv
    done
    head -c 128 sent >one
    ranks 3 tannery-mpi decode $code one one.out
    cmp one one.out)")));
  EXPECT_EQ(out, "1: 1\n2: 1\n3: 1\n");
}

TEST_F(Mpi, SoftValuesAndSyndromesReachEveryRank) {
  write_random("key", 256 * 200);
  EXPECT_TRUE(succeeds(with_ranks(R"(
    tannery syndrome ldpc-2048 key hint
    tannery corrupt ldpc-2048 key values --awgn 6 --soft u8
    options="--soft u8 --syndromes hint --decoder lp --threads 1"
    tannery decode ldpc-2048 values 1.out --status 1.csv $options
    ranks 3 tannery-mpi decode ldpc-2048 values 3.out --status 3.csv $options
    cmp key 3.out
    cmp 1.csv 3.csv
    options="ldpc-2048 --awgn 3 --min-errors 20 --threads 1"
    tannery simulate $options --csv 1.csv
    ranks 2 tannery-mpi simulate $options --csv 2.csv
    cmp 1.csv 2.csv)")));
}

TEST_F(Mpi, AFailingRankEndsTheJobAndLeavesOutAlone) {
  ASSERT_TRUE(succeeds("head -c 128000 /dev/zero >in; echo old >out"));
  const std::string job = "ranks 2 tannery-mpi decode product-1024 in out : -n 1 tannery-mpi decode ";
  EXPECT_TRUE(is_refused(with_ranks(job + "missing in out"), "rank 2: missing: no such file"));
  EXPECT_TRUE(is_refused(with_ranks(job + "ldpc-2048 in out"), "rank 2: its code or its options differ"));
  EXPECT_TRUE(is_refused(with_ranks("ranks 2 tannery-mpi info product-1024"), "use tannery"));

  // The input never ends, so rank 0 has written some of OUT when rank 1 is killed.
  EXPECT_NE(run(with_ranks(R"(
    mkfifo endless
    { head -c 50000000 /dev/zero; kill -9 $(<victim); cat /dev/zero; } >endless &
    ranks 1 tannery-mpi decode product-1024 endless out --threads 1 : \
      -n 1 bash -c 'echo $$ >victim; exec tannery-mpi decode product-1024 endless out')")),
            0);
  EXPECT_TRUE(contains(out + err, "signal 9"));
  EXPECT_EQ(scratch.read("out"), "old\n");
  EXPECT_FALSE(
      std::ranges::any_of(scratch.names(), [](const std::string& name) { return name.ends_with(".tmp"); }));
}

}  // namespace
}  // namespace tannery::test
