// What `auto` promises on any parity-check matrix: one flip is corrected, and few checks give the nearest
// codeword.
#include <bit>
#include <set>

#include "base/packed.hpp"
#include "base/random.hpp"
#include "code/coset_weights.hpp"
#include "rules/nearest.hpp"
#include "rules/single_flip.hpp"
#include "support/support.hpp"

namespace tannery::test {
namespace {

Code with_columns(const std::vector<Indices>& columns, Index checks) {
  std::vector<Indices> rows(checks);
  for (Index v = 0; v < columns.size(); ++v) {
    for (const Index u : columns[v]) rows[u].push_back(v);
  }
  return Code::from_constraints(columns.size(), rows);
}

/// Distinct columns, none of them zero, in which one entry in `one_in` is 1. The first are those of the
/// identity.
Code distinct_columns(Index n, Index checks, Index one_in, Index identity = 0) {
  detail::Random random(n);
  std::vector<Indices> columns;
  for (Index u = 0; u < identity; ++u) columns.push_back({u});
  while (columns.size() < n) {
    Indices column;
    for (Index u = 0; u < checks; ++u) {
      if (random.below(one_in) == 0) column.push_back(u);
    }
    if (!column.empty() && std::ranges::count(columns, column) == 0) columns.push_back(column);
  }
  return with_columns(columns, checks);
}

void expect_single_flips_corrected(const Code& code) {
  const std::size_t bits = code.transmitted_length();
  const Bytes sent = noisy_codewords(code, bits, 0);
  Bytes received = sent;
  for (std::size_t i = 0; i < bits; ++i) detail::flip_bit(&received[i * code.word_bytes()], i);
  for (const std::optional<Index> rounds : {std::optional<Index>(), {1}, {12}}) {
    const Decoded result = expect_one_word_result(code, {.max_rounds = rounds}, received);
    EXPECT_TRUE(result.words == sent) << bits << " bits, " << rounds.value_or(0) << " rounds";
    EXPECT_EQ(std::ranges::count(result.status, WordStatus{Status::corrected, 1, 1}), bits);
  }
  EXPECT_EQ(decode(code, {.max_rounds = 0}, received).count(Status::failed), bits);
  const auto last = std::span(received).last(code.word_bytes());
  EXPECT_TRUE(std::ranges::equal(decode(code, {}, last).words, std::span(sent).last(last.size())));
}

TEST(SingleFlip, IsCorrectedInAnyMatrixOfDistinctColumns) {
  expect_single_flips_corrected(distinct_columns(127, 7, 2));
  expect_single_flips_corrected(distinct_columns(200, 21, 2));
  expect_single_flips_corrected(distinct_columns(150, 100, 2, 100));
  expect_single_flips_corrected(distinct_columns(300, 70, 25));
  expect_single_flips_corrected(Code::make("peg:n=120,c=3,d=6"));
}

TEST(SingleFlip, IsCorrectedThroughPuncturedBits) {
  expect_single_flips_corrected(distinct_columns(90, 40, 2, 30).with_punctured({0, 7, 50}));
  expect_single_flips_corrected(
      Code::make("peg:n=200,c=3,d=6").with_punctured({0, 1, 2, 3, 4, 5, 6, 7, 8, 99}));
}

TEST(SingleFlip, LeavesHeavierWordsAndErasuresToTheLaterStages) {
  const Code whole = distinct_columns(120, 60, 18);
  for (const Code& code : {whole, whole.with_punctured({3, 50})}) {
    const Bytes received = noisy_codewords(code, 300, 0.04);
    Bytes marks(received.size());
    add_rising_noise(code, marks, 0.1, 7, 13);
    EXPECT_GT(expect_one_word_result(code, {}, received).count(Status::corrected), 100);
    EXPECT_GT(expect_one_word_result(code, {}, received, marks).count(Status::corrected), 100);
  }
}

TEST(SingleFlip, OverlapIsJudgedAsByEveryPair) {
  std::set<bool> verdicts;
  for (Index n = 3; n < 60; ++n) {
    const Code code = distinct_columns(n, 24, 2 + n % 4);
    const PlainCode plain(code);
    bool little = true;
    for (const Indices& a : plain.variables) {
      for (const Indices& b : plain.variables) {
        const auto shared = std::ranges::count_if(a, [&](Index u) { return std::ranges::count(b, u) != 0; });
        little = little && a.size() > 1 && (&a == &b || 4 * shared <= 3 * std::ssize(a));
      }
    }
    EXPECT_EQ(detail::columns_overlap_little(detail::tanner_code(code).graph()), little) << n;
    verdicts.insert(little);
  }
  EXPECT_EQ(verdicts.size(), 2);
}

/// For a code of up to 16 transmitted bits, each as a number. Words with too many erasures to fill may fail.
void expect_nearest_of_all_codewords(const Code& code, unsigned erased) {
  ASSERT_EQ(code.word_bytes(), 2);
  const std::size_t bits = code.transmitted_length();
  const auto number = [](const Bytes& words, std::size_t i) {
    return words[2 * i] * 256U + words[2 * i + 1];
  };
  Bytes received;
  Bytes marks;
  for (unsigned word = 0; word < 1U << 16; word += 1U << (16 - bits)) {
    received.insert(received.end(), {static_cast<std::uint8_t>(word >> 8), static_cast<std::uint8_t>(word)});
    if (erased != 0) marks.insert(marks.end(), {static_cast<std::uint8_t>(erased >> 8), 0});
  }
  const Decoded checked = decode(code, {.algorithm = Algorithm::parallel_flip, .max_rounds = 0}, received);
  std::vector<unsigned> codewords;
  for (std::size_t i = 0; i < checked.status.size(); ++i) {
    if (checked.status[i].status == Status::clean) codewords.push_back(number(received, i));
  }
  const Decoded result = expect_one_word_result(code, {}, received, marks);
  for (std::size_t i = 0; i < result.status.size(); ++i) {
    const auto distance = [&](unsigned word) {
      return std::popcount((word ^ number(received, i)) & ~erased);
    };
    const unsigned nearest = std::ranges::min(codewords, {}, distance);
    const bool tied = std::ranges::count(codewords, distance(nearest), distance) > 1;
    ASSERT_EQ(result.status[i].status == Status::failed, tied) << i;
    ASSERT_TRUE(tied || number(result.words, i) == nearest) << i;
  }
  EXPECT_GT(result.count(Status::corrected), 0);
  EXPECT_GT(result.count(Status::failed), 0);
}

TEST(Nearest, IsTheNearestOfAllCodewordsOrFailsOnATie) {
  const Code code = distinct_columns(11, 7, 2, 4);
  expect_nearest_of_all_codewords(code, 0);
  expect_nearest_of_all_codewords(code, 0x4800);
  expect_nearest_of_all_codewords(code.with_punctured({1, 6}), 0);
  expect_nearest_of_all_codewords(code.with_punctured({8}), 0x2100);
  // Equal columns, a zero column, an empty check, and checks that depend on others.
  expect_nearest_of_all_codewords(
      with_columns({{0, 1, 2}, {1, 2, 3}, {1, 2, 3}, {3, 4}, {}, {0, 6}, {4, 6}, {6}, {0, 3, 4}, {0}}, 7), 0);
}

TEST(Nearest, TakesTwentyIndependentChecksAmongAnyNumber) {
  // Every pair of n bits is equal: a repetition code, with n - 1 independent checks.
  const auto repetition = [](Index n) {
    std::vector<Indices> pairs;
    for (Index v = 0; v < n * n; ++v) {
      if (v / n < v % n) pairs.push_back({v / n, v % n});
    }
    return Code::from_constraints(n, pairs);
  };
  EXPECT_FALSE(detail::few_independent_checks(detail::tanner_code(repetition(22)).graph()));
  const Decoded result = decode(repetition(21), {}, Bytes{0xFF, 0xC0, 0, 0xFF, 0xC0, 0x08});
  EXPECT_EQ(result.words, (Bytes{0, 0, 0, 0xFF, 0xFF, 0xF8}));
  EXPECT_EQ(result.status[1], (WordStatus{Status::corrected, 10, 1}));
}

TEST(Nearest, CosetWeightsHoldForFewColumnsAndForMany) {
  for (const Index low_bits : {1U, 8U}) {  // any low bits cost one column, and so does each high bit
    Indices columns;
    for (Index column = 1; column < 1U << low_bits; ++column) columns.push_back(column);
    for (Index bit = low_bits; bit < 11; ++bit) columns.push_back(1U << bit);
    const std::vector<std::uint8_t> weights = detail::coset_weights(columns, 12);
    for (Index s = 0; s < 4096; ++s) {
      const int expected = std::popcount(s >> low_bits) + int{s % (1U << low_bits) != 0};
      ASSERT_EQ(weights[s], s < 2048 ? expected : detail::kNoSum) << s;
    }
  }
}

}  // namespace
}  // namespace tannery::test
