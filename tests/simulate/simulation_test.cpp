// Noise, counts and rates, and `simulate`.
#include <numeric>
#include <set>

#include "base/packed.hpp"
#include "simulate/plot.hpp"
#include "simulate/waves.hpp"
#include "support/program.hpp"

namespace tannery::test {
namespace {

using detail::Counts;
using detail::Noise;

Counts simulated(const Code& code, const detail::Point& point, const detail::StopRule& stop,
                 const DecoderOptions& options = {}) {
  const detail::CodewordSource source(code, options.seed, {});
  const detail::Experiment experiment(code, source, options, point);
  Counts counts;
  detail::run_waves(experiment, stop, std::bind_front(&detail::Experiment::count, &experiment), counts,
                    [] { return true; });
  return counts;
}

TEST(Noise, FlipsEveryPositionAndEveryPairIndependently) {
  constexpr Index kBits = 2500;  // past two of the longest gaps
  constexpr std::size_t kWords = 20000;
  for (const double p : {0.0, 0.0003, 0.04, 0.5, 0.97, 1.0}) {
    Bytes words(kWords * detail::bytes_for(kBits));
    const std::uint64_t flipped = detail::Channel::symmetric(kBits, p, 1).corrupt(words, 0);
    std::vector<double> at(kBits);
    double pairs = 0;
    for (std::size_t w = 0; w < kWords; ++w) {
      const Word word = reference::unpack(std::span(words).subspan(w * detail::bytes_for(kBits)), kBits);
      for (Index i = 0; i < kBits; ++i) at[i] += word[i];
      for (Index i = 0; i < kBits; i += 2) pairs += word[i] & word[i + 1];
    }
    const auto expect_binomial = [](double seen, double trials, double chance) {
      EXPECT_NEAR(seen, trials * chance, 6.5 * std::sqrt(trials * chance * (1 - chance))) << chance;
    };
    EXPECT_EQ(std::accumulate(at.begin(), at.end(), 0.0), flipped);
    expect_binomial(flipped, kWords * kBits, p);
    expect_binomial(pairs, kWords * kBits / 2.0, p * p);
    for (const double count : at) expect_binomial(count, kWords, p);
  }
}

TEST(Simulation, SendsDifferentCodewords) {
  const Code code = Code::load("product-1024");
  Bytes words(1000 * code.word_bytes());
  detail::CodewordSource(code, 1, {}).fill(words, 5);
  EXPECT_EQ(decode(code, {}, words).count(Status::clean), 1000);
  std::set<Word> different;
  for (std::size_t w = 0; w < 1000; ++w)
    different.insert(reference::unpack(std::span(words).subspan(w * 128), 1024));
  EXPECT_GT(different.size(), 990);
}

TEST(Simulation, GolayCodeMeetsItsClosedForms) {
  const Code golay = single_constraint("golay:23", 23);
  const Counts counts = simulated(golay, {Algorithm::iterated, Noise::bsc, 0.1}, {0, 400'000});
  EXPECT_EQ(counts.words, 400'000);
  EXPECT_NEAR(detail::word_error_rate(counts).value, 0.1927, 0.002);
  EXPECT_EQ(counts.undetected, counts.word_errors);
  EXPECT_EQ(simulated(golay, {Algorithm::iterated, Noise::weight, 3}, {0, 1000}),
            (Counts{.words = 1000, .rounds = 1000}));
  EXPECT_EQ(simulated(golay, {Algorithm::iterated, Noise::weight, 4}, {0, 1000}),
            (Counts{1000, 1000, 1000, 7000, 49000, 1000}));
  const Counts erased = simulated(golay, {Algorithm::iterated, Noise::bec, 0.25}, {0, 100'000});
  EXPECT_NEAR(detail::word_error_rate(erased).value, 0.3463, 0.005);  // more than 6 of 23
  EXPECT_EQ(erased.undetected, 0);
}

TEST(Simulation, PureNoiseLosesEveryWord) {
  for (const Code& code : {Code::load("ldpc-2048"), Code::make("grid:d=20,c=3", "ebch:20,9")}) {
    for (const Algorithm algorithm : decoders_for(code)) {
      EXPECT_EQ(simulated(code, {algorithm, Noise::bsc, 0.5}, {0, 100}).word_errors, 100) << name(algorithm);
    }
  }
}

TEST(Simulation, StopsAtTheSameWordOnAnyMachine) {
  const Code code = Code::make("peg:n=204,c=3,d=6");
  const detail::Point point{Algorithm::automatic, Noise::bsc, 0.04};
  const Counts expected = simulated(code, point, {40, 1'000'000}, {.threads = 1});
  EXPECT_EQ(expected.word_errors, 40);
  EXPECT_EQ(simulated(code, point, {0, expected.words}), expected);
  EXPECT_EQ(simulated(code, point, {0, expected.words - 1}).word_errors, 39);
  for (const Isa isa : usable_isas())
    EXPECT_EQ(simulated(code, point, {40, 1'000'000}, {.threads = 2, .isa = isa}), expected);
  EXPECT_NE(simulated(code, point, {40, 1'000'000}, {.seed = 1}), expected);
}

TEST(Simulation, IntervalsAreWilsons) {
  const detail::Rate some = detail::word_error_rate({.words = 100, .word_errors = 10});
  EXPECT_NEAR(some.low, 0.05523, 1e-5);
  EXPECT_NEAR(some.high, 0.17437, 1e-5);
  EXPECT_NEAR(detail::word_error_rate({.words = 1000}).high, 0.003827, 1e-6);
  // Ten words that are wholly wrong say as much about bits as about words.
  EXPECT_NEAR(detail::bit_error_rate({100, 10, 0, 500, 25000, 0}, 50).high, some.high, 1e-9);
}

TEST(Simulation, ThePlotKeepsItsTitleAsText) {
  const std::string svg = detail::plot_svg({8, 0, {{{Algorithm::min_sum, Noise::bsc, 0.1}, {.words = 9}}}},
                                           Noise::bsc, "<a>&\xFF\x01\xC3\xA9");
  EXPECT_TRUE(contains(svg, ">&#60;a&#62;&#38;??\xC3\xA9<"));
  EXPECT_FALSE(contains(svg, "nan"));
}

TEST_F(Program, SimulateWritesTableCsvAndPlot) {
  ASSERT_TRUE(succeeds(R"(
    tannery simulate product-1024 --decoder iterated,dowling-gao --vote-radius 1 --bsc 0:0.06:0.03 \
      --max-words 2e3 --min-errors 0 --csv out.csv --plot out.svg)"));
  EXPECT_TRUE(contains(out, "<1.92e-03"));
  EXPECT_EQ(std::ranges::count(out, '\n'), 2 + 6);
  const std::string csv = scratch.read("out.csv");
  EXPECT_TRUE(csv.starts_with("decoder,p,words,word_errors,undetected,fer,ber,"));
  EXPECT_TRUE(contains(csv, "\niterated,0,2000,0,0,0,0,bsc,"));
  EXPECT_TRUE(contains(csv, "\ndowling-gao,0.06,2000,"));
  EXPECT_TRUE(contains(scratch.read("out.svg"), ">dowling-gao</text>"));
}

TEST_F(Program, SimulateResumesAfterAnInterrupt) {
  ASSERT_TRUE(succeeds(R"(
    set -m
    sim() { exec tannery simulate product-1024 --bsc 0.03 --min-errors 0 "$@"; }
    sim --max-words 1e15 --csv stopped.csv >table &
    until [[ -s table ]]; do sleep 0.01; done
    sleep 0.2
    kill -INT $!
    trap : INT
    wait $! || echo "status $?"
    words=$(($(tail -1 stopped.csv | cut -d, -f3) + 777))
    (sim --max-words $words --csv stopped.csv --resume --threads 1)
    (sim --max-words $words --csv straight.csv)
    cmp stopped.csv straight.csv)"));
  EXPECT_TRUE(contains(out, "status 130"));
  EXPECT_TRUE(contains(err, "--resume goes on from them"));
}

TEST_F(Program, SimulateAddsToTheStoredCountsOfANamedDecoder) {
  scratch.write("1.csv", read_file(data_file("version_1_results.csv")));
  scratch.write("2.csv", read_file(data_file("version_2_results.csv")));
  EXPECT_TRUE(succeeds(R"(
    sim() { tannery simulate product-1024 --weight 30 --decoder iterated --min-errors 150 "$@"; }
    sed -i 's/^auto,30/iterated,30/; /^auto/d' 1.csv
    sim --csv straight.csv
    sim --resume 1.csv
    sim --resume 2.csv
    cmp 1.csv straight.csv
    cmp 2.csv straight.csv)"));
}

TEST_F(Program, SimulateKeepsTheStoredCountsOfAnOlderAuto) {
  scratch.write("old.csv", read_file(data_file("version_1_results.csv")));
  const std::string simulate = "tannery simulate product-1024 --weight 30 --max-words 1000 --resume old.csv";
  ASSERT_TRUE(succeeds(simulate));
  EXPECT_TRUE(contains(err, "an older auto, counted 2 rows"));
  const std::string resumed = scratch.read("old.csv");
  EXPECT_TRUE(resumed.starts_with(read_file(data_file("version_1_results.csv"))));
  ASSERT_TRUE(succeeds("tannery simulate product-1024 --weight 30 --max-words 1000 --csv new.csv"));
  EXPECT_TRUE(succeeds("cmp <(tail -n +4 old.csv) <(tail -n +2 new.csv)"));
  ASSERT_TRUE(succeeds(simulate));
  EXPECT_EQ(scratch.read("old.csv"), resumed);
  EXPECT_TRUE(is_refused(simulate + " --seed 1", "old.csv: line 2: it was counted with another code"));
  EXPECT_TRUE(is_refused("sed -i '2s/1$/3/' old.csv; " + simulate, "it has version 3"));
  EXPECT_TRUE(is_refused("echo a,b >old.csv; " + simulate, "not the header"));
  EXPECT_EQ(scratch.read("old.csv"), "a,b\n");
}

TEST_F(Program, SimulateRefusesBadUsageAtOnce) {
  const std::pair<const char*, const char*> cases[] = {
      {"", "needs one of --bsc"},
      {"--bsc 0.1 --bec 0.1", "needs one of --bsc"},
      {"--bsc 0.1,nan", "'nan' is not a number from 0 to 1"},
      {"--bsc 0.1:0.2", "is not FIRST:LAST:STEP"},
      {"--bsc 0.1,,0.2", "lacks a number"},
      {"--weight 1,2.5", "a weight must be a whole number, not 2.5"},
      {"--weight 1,5000", "cannot have 5000 errors"},
      {"--bsc 0.1 --decoder auto,iterated", "use min-sum"},
      {"--bsc 0.1 --decoder auto,gradient --delta 0.9", "delta is an option of"},
      {"--bsc 0.1 --resume", "--resume needs the file"},
      {"--bsc 0.1 --csv no/such.csv", "cannot write"},
      {"--bsc 0.1 --csv x --plot x", "uses that file already"}};
  for (const auto& [options, cause] : cases) {
    EXPECT_TRUE(is_refused(std::string("tannery simulate ldpc-2048 ") + options, cause));
    EXPECT_EQ(out, "");
  }
}

}  // namespace
}  // namespace tannery::test
