// Each decoder equals its one-word version, bit for bit, at every usable instruction set.
#include "base/random.hpp"
#include "support/support.hpp"

namespace tannery::test {
namespace {

constexpr std::size_t kWordCounts[] = {1, 63, 64, 65, 511, 513};

struct Case {
  std::string label;
  std::string graph;
  std::string inner;
  double p;  // heavy enough that some words fail
  DecoderOptions options;
};

std::ostream& operator<<(std::ostream& out, const Case& given) { return out << given.label; }

constexpr Algorithm kDeterministic = Algorithm::deterministic;
constexpr Algorithm kRandomized = Algorithm::randomized;

std::string label_of(Algorithm algorithm, const std::string& detail) {
  std::string label = std::string(name(algorithm)) + "_" + detail;
  std::ranges::replace(label, '-', '_');
  return label;
}

std::vector<Case> cases() {
  const std::string matrix = data_file("inner_10_5.txt");
  std::vector<Case> all = {
      {"auto", "grid:d=16,c=2", "ehamming:16,11", 0.12, {}},
      {"auto_degree_2", "random:n=200,c=2,d=4", "parity", 0.1, {}},
      {"auto_few_rounds", "random:n=203,c=5,d=7", "parity", 0.25, {.max_rounds = 9}},
      {"auto_40_rounds", "random:n=203,c=5,d=7", "parity", 0.25, {.max_rounds = 40}},
      {"min_sum_no_round",
       "random:n=203,c=5,d=7",
       "parity",
       0.1,
       {.algorithm = Algorithm::min_sum, .max_rounds = 0}},
      {"min_sum_dense", "random:n=330,c=4,d=30", "parity", 0.03, {.algorithm = Algorithm::min_sum}},
      {"vote_radius_1",
       "grid:d=20,c=3",
       "ebch:20,9",
       0.2,
       {.algorithm = Algorithm::dowling_gao, .vote_radius = 1}},
      {"vote_radius_2",
       "grid:d=32,c=2",
       "ebch:32,16",
       0.18,
       {.algorithm = Algorithm::dowling_gao, .vote_radius = 2}},
      {"viderman_delta",
       "random:n=1001,c=6,d=13",
       "parity",
       0.03,
       {.algorithm = Algorithm::viderman, .delta = Fraction{9, 10}}},
  };
  const std::vector<Case> parity_codes = {
      {"degree_3", "peg:n=504,c=3,d=6", "parity", 0.06, {}},
      {"degree_6", "random:n=1001,c=6,d=13", "parity", 0.07, {}},
      {"degree_14", "random:n=300,c=14,d=20", "parity", 0.05, {}},
      {"two_rounds", "random:n=203,c=5,d=7", "parity", 0.1, {.max_rounds = 2}},
  };
  for (Case code : parity_codes) {
    const std::string label = code.label;
    for (const Algorithm algorithm :
         {Algorithm::parallel_flip, Algorithm::sipser_spielman, Algorithm::viderman}) {
      code.label = label_of(algorithm, label);
      code.options.algorithm = algorithm;
      all.push_back(code);
    }
    code.p *= 2;
    for (const Algorithm algorithm :
         {Algorithm::gallager_b, Algorithm::gradient, Algorithm::min_sum, Algorithm::automatic}) {
      code.label = label_of(algorithm, label);
      code.options.algorithm = algorithm;
      all.push_back(code);
    }
  }
  const std::vector<Case> tanner_codes = {
      {"ebch2", "grid:d=32,c=3", "ebch:32,21", 0.14, {}},
      {"ebch3_product", "grid:d=32,c=2", "ebch:32,16", 0.18, {}},
      {"bch2_short", "random:n=525,c=3,d=25", "bch:25,15", 0.16, {}},
      {"ebch3_short_poly", "peg:n=360,c=2,d=40", "ebch:40,21,poly=0x67", 0.15, {}},
      {"ehamming", "random:n=160,c=5,d=32", "ehamming:32,26", 0.12, {}},
      {"hamming", "random:n=150,c=2,d=15", "hamming:15,11", 0.12, {.delta = Fraction{4, 5}}},
      {"golay", "random:n=276,c=2,d=23", "golay:23", 0.24, {}},
      {"bch5", "random:n=186,c=2,d=31", "bch:31,11", 0.28, {.delta = Fraction{3, 10}}},
      {"matrix", "random:n=50,c=9,d=10", matrix, 0.4, {}},
  };
  for (const Case& code : tanner_codes) {
    for (const Algorithm algorithm :
         {kDeterministic, kRandomized, Algorithm::iterated, Algorithm::parallel_flip, Algorithm::dowling_gao,
          Algorithm::zhou_guo}) {
      Case next = code;
      next.label = label_of(algorithm, code.label);
      if (algorithm == kDeterministic || algorithm == kRandomized) {
        next.options.max_steps = 40;
      } else {
        next.options = {};
      }
      next.options.algorithm = algorithm;
      all.push_back(next);
    }
  }
  const std::vector<std::pair<std::string, DecoderOptions>> variations = {
      {"defaults", {}},
      {"seed", {.seed = 99, .max_steps = 20}},
      {"no_round", {.max_rounds = 0}},
      {"one_round", {.max_rounds = 1}},
      {"five_rounds", {.max_rounds = 5}},
      {"three_steps", {.max_steps = 3}},
      {"unbounded_steps", {.max_rounds = 7, .max_steps = 0}},
      {"alpha", {.alpha = Fraction{1, 5}, .max_steps = 40}},
      {"tiny_alpha", {.alpha = Fraction{1, 100}}},
      {"t_2", {.delta = Fraction{9, 20}, .max_steps = 40}},
      {"depth_1", {.delta = Fraction{1, 1}, .alpha = Fraction{1, 2}}},
  };
  for (auto [label, options] : variations) {
    for (const Algorithm algorithm : {kDeterministic, kRandomized}) {
      options.algorithm = algorithm;
      all.push_back({label_of(algorithm, label), "grid:d=20,c=3", "ebch:20,9",
                     options.max_rounds == 1U ? 0.03 : 0.2, options});
    }
  }
  return all;
}

class EqualsOneWord : public testing::TestWithParam<Case> {};

TEST_P(EqualsOneWord, AtEveryInstructionSetAndWordCount) {
  const Case& given = GetParam();
  const Code code = Code::make(given.graph, given.inner, 3);
  const Bytes received = noisy_codewords(code, 513, given.p);
  DecoderOptions options = given.options;
  options.on_failure = OnFailure::attempt;
  const Decoded expected = decode_one_by_one(code, options, received);
  EXPECT_GT(expected.count(Status::clean), 0);
  EXPECT_GT(expected.count(Status::failed), 0);
  EXPECT_EQ(expected.count(Status::corrected) > 0, options.max_rounds != 0U);
  for (const Isa isa : usable_isas()) {
    options.isa = isa;
    EXPECT_EQ(Decoder(code, options).isa(), isa);
    for (const std::size_t count : kWordCounts) {
      EXPECT_TRUE(
          agrees(decode(code, options, std::span(received).first(count * code.word_bytes())), expected))
          << name(isa);
    }
  }

  // Short calls take paths of their own.
  options.isa = Isa::automatic;
  const Decoder decoder(code, options);
  Decoded alone{received, std::vector<WordStatus>(40)};
  for (std::size_t w = 0; w < 40; ++w) {
    const auto word = std::span(alone.words).subspan(w * code.word_bytes(), code.word_bytes());
    EXPECT_EQ(decoder.decode(word, word, {&alone.status[w], 1}).failed,
              expected.status[w].status == Status::failed);
  }
  EXPECT_TRUE(agrees(alone, expected));
}

INSTANTIATE_TEST_SUITE_P(Decoders, EqualsOneWord, testing::ValuesIn(cases()),
                         testing::PrintToStringParamName());

void expect_one_word_results_of_both_kinds(const Code& code, const Bytes& received) {
  for (const Algorithm algorithm : decoders_for(code)) {
    const Decoded expected =
        expect_one_word_result(code, {.algorithm = algorithm, .on_failure = OnFailure::attempt}, received);
    EXPECT_GT(expected.count(Status::corrected), 0) << name(algorithm);
    EXPECT_GT(expected.count(Status::failed), 0) << name(algorithm);
  }
}

TEST(Decoders, IrregularParityCodeWithEmptyRowsAndColumns) {
  detail::Random random(5);
  std::vector<Indices> rows(150);
  for (Index v = 0; v < 333; ++v) {
    Indices checks(rows.size() - 1);
    for (Index u = 0; u < checks.size(); ++u) checks[u] = u;
    random.shuffle(std::span(checks));
    for (Index i = 0; i < v % 16; ++i) rows[checks[i]].push_back(v);
  }
  const Code code = Code::from_constraints(333, rows);
  expect_one_word_results_of_both_kinds(code, noisy_codewords(code, 513, 0.02));
}

TEST(Decoders, IrregularTannerCode) {
  detail::Random random(6);
  Indices variables(300);
  for (Index v = 0; v < variables.size(); ++v) variables[v] = v;
  std::vector<Indices> rows;
  for (int u = 0; u < 24; ++u) {
    random.shuffle(std::span(variables));
    rows.emplace_back(variables.begin(), variables.begin() + 32);
  }
  const Code code = Code::from_constraints(300, rows, "ebch:32,21");
  expect_one_word_results_of_both_kinds(code, noisy_codewords(code, 130, 0.1));
}

// Thousands of easy words with a few hard ones among them, which get gathered into batches of their own.
void expect_gathering_to_change_nothing(const Code& code, double light, std::uint32_t max_rounds) {
  Bytes received = noisy_codewords(code, 8000, light);
  const Bytes hard = noisy_codewords(code, 800, 0.2);
  for (std::size_t w = 0; w < 800; ++w) {
    std::copy_n(&hard[w * code.word_bytes()], code.word_bytes(), &received[w * 10 * code.word_bytes()]);
  }
  for (const Algorithm algorithm : decoders_for(code)) {
    DecoderOptions options{.algorithm = algorithm, .max_rounds = max_rounds, .threads = 1};
    const Decoded expected = expect_one_word_result(code, options, received);
    EXPECT_GT(expected.count(Status::failed), 0);
    options.threads = 2;
    Decoded in_place{received, std::vector<WordStatus>(8000)};
    Decoder(code, options).decode(in_place.words, in_place.words, in_place.status);
    EXPECT_TRUE(agrees(in_place, expected)) << name(algorithm);
  }
}

TEST(Decoders, GatheringAndThreadsChangeNothing) {
  expect_gathering_to_change_nothing(Code::make("grid:d=20,c=3", "ebch:20,9"), 0.03, 15);
  expect_gathering_to_change_nothing(Code::make("peg:n=200,c=5,d=10"), 0.02, 40);
  expect_gathering_to_change_nothing(Code::make("peg:n=204,c=3,d=6"), 0.02, 30);
}

}  // namespace
}  // namespace tannery::test
