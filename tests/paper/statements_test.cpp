// The paper's statements, as seeded property tests.
#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "base/random.hpp"
#include "batch/backend.hpp"
#include "paper/search.hpp"
#include "reference/flipping.hpp"
#include "support/support.hpp"

namespace tannery::test {
namespace {

using detail::PaperParameters;
using detail::tanner_code;
using reference::Constants;

/// Errors on the zero codeword. Every second one lands next to an earlier one, so that sets expand poorly.
Word clustered_errors(const PlainCode& code, std::size_t size, detail::Random& random) {
  Word x(code.n);
  const Indices* cluster = &code.constraints[random.below(code.constraints.size())];
  for (std::size_t placed = 0; placed < size;) {
    if (random.below(8) == 0) cluster = &code.constraints[random.below(code.constraints.size())];
    const Index v = random.below(2) == 0 ? random.below(code.n) : (*cluster)[random.below(cluster->size())];
    placed += 1 - x[v];
    x[v] = 1;
  }
  return x;
}

std::size_t weight(const Word& x) { return std::ranges::count(x, 1); }

/// The number of constraints that see from 1 to `most` errors.
std::size_t neighbours(const PlainCode& code, const Word& x, std::size_t most) {
  return std::ranges::count_if(code.constraints, [&](const Indices& row) {
    const std::size_t seen = std::ranges::count_if(row, [&](Index v) { return x[v] != 0; });
    return seen >= 1 && seen <= most;
  });
}

/// A word alone, as the paper's search gets it.
class Alone {
 public:
  Alone(const Code& code, const DecoderOptions& options)
      : setup(tanner_code(code), options),
        edges_(setup.code),
        word_(edges_, detail::choose_kernels(Isa::portable, 1)) {}

  detail::LoneWord& load(const Word& x) {
    word_.load([&](detail::BitMatrix& syndromes) {
      syndromes = detail::BitMatrix(syndromes.rows(), syndromes.columns());
      for (Index v = 0; v < x.size(); ++v) {
        for (const auto [u, i] : edges_.of(v)) {
          if (x[v] != 0) detail::add_to(syndromes[u], edges_.columns()[i]);
        }
      }
    });
    return word_;
  }

  /// The library's EasyFlip, for each m from 1.
  std::vector<Word> easy_flips(const Word& x) {
    detail::SparseWord sparse(setup);
    sparse.load(load(x));
    sparse.cast_votes();
    std::vector<Word> results(sparse.most_votes(), x);
    for (Index m = 1; m <= sparse.most_votes(); ++m) {
      for (const Index v : sparse.voted(m)) results[m - 1][v] ^= 1;
    }
    return results;
  }

  detail::PaperSetup setup;

 private:
  detail::EdgeTable edges_;
  detail::LoneWord word_;
};

class Statements : public testing::TestWithParam<std::pair<std::string, std::string>> {};

TEST_P(Statements, HoldForSetsThatExpand) {
  const Code code = Code::make(GetParam().first, GetParam().second, 7);
  const PlainCode plain(code);
  const Constants constants(plain, {}, {});
  Alone alone(code, {});
  detail::Random random(11);
  std::size_t expanding = 0;
  std::size_t grew = 0;
  for (std::size_t trial = 0; trial < 3000; ++trial) {
    const std::size_t size = 1 + random.below(1 + random.below(plain.n / 3));
    const Word x = clustered_errors(plain, size, random);
    std::set<std::size_t> sizes_after;
    for (const Word& result : alone.easy_flips(x)) sizes_after.insert(weight(result));

    // No m grows the set by more than 1 + c / (d0 - t), whether it expands or not.
    ASSERT_LE(*sizes_after.rbegin() * (plain.d0 - constants.t), size * (plain.d0 - constants.t + plain.c));
    grew += *sizes_after.rbegin() > size ? 1 : 0;
    if (neighbours(plain, x, plain.d) < constants.delta * plain.c * size) continue;
    ++expanding;
    ASSERT_LE(*sizes_after.begin(), (1 - constants.epsilon3) * size);  // some m shrinks it
    for (std::size_t t = 1; t <= plain.d0; ++t) {
      ASSERT_GE(neighbours(plain, x, t) + 1e-9, (constants.delta * (t + 1) - 1) / t * plain.c * size);
    }
  }
  EXPECT_GT(expanding, 200);
  EXPECT_LT(expanding, 2900);
  EXPECT_GT(grew, 0);
}

INSTANTIATE_TEST_SUITE_P(Paper, Statements,
                         testing::Values(std::pair("grid:d=15,c=3", "bch:15,7"),
                                         std::pair("random:n=512,c=3,d=32", "ebch:32,21"),
                                         std::pair("random:n=138,c=2,d=23", "golay:23"),
                                         std::pair("peg:n=160,c=5,d=16", "ehamming:16,11")));

TEST(Paper, TheSearchSucceedsWheneverTheListedEnumerationDoes) {
  const Code code = Code::make("random:n=60,c=3,d=15", "bch:15,7", 2);
  const PlainCode plain(code);
  for (const std::optional<Fraction> alpha : {std::optional<Fraction>(), std::optional(Fraction{1, 4})}) {
    Constants constants(plain, {}, alpha);
    Alone alone(code, {.alpha = alpha, .max_steps = 0});
    PaperParameters& paper = alone.setup.paper;
    paper.searches = 1;
    detail::Search search(alone.setup);
    detail::Random random(3);
    std::size_t listed_successes = 0;
    std::size_t failures = 0;
    for (std::size_t trial = 0; trial < 2000; ++trial) {
      constants.s = paper.depth = 1 + trial % 4;
      const Word x = clustered_errors(plain, 3 + trial % 7, random);
      detail::LoneWord& word = alone.load(x);
      word.rounds = 0;
      search.repeat_hard_search(word);
      const bool listed = reference::listed_hard_search_succeeds(plain, constants, x);
      const bool found = word.rounds != 0 || word.unsatisfied() == 0;
      ASSERT_TRUE(found || !listed) << trial;
      Word result = x;
      for (const Index v : word.flips()) result[v] ^= 1;
      ASSERT_TRUE(found ? plain.unsatisfied(result) <= constants.epsilon4 * plain.unsatisfied(x)
                        : result == x);
      listed_successes += listed ? 1 : 0;
      failures += found ? 0 : 1;
    }
    EXPECT_GT(listed_successes, 100);
    EXPECT_GT(failures, 100);
  }
}

TEST(Paper, WordsThatNeedBacktrackingAreCorrected) {
  const Code code = Code::make("grid:d=15,c=3", "bch:15,7");
  const PlainCode plain(code);
  const Constants constants(plain, {}, {});
  detail::Random random(4);
  Bytes received;
  for (int trial = 0; trial < 3000; ++trial) {
    const Word x = clustered_errors(plain, 24, random);
    Word result = x;
    reference::PaperDecoder decoder(plain, constants, 300, ~0U);
    decoder.main_decode(result);
    if (decoder.backtracked && weight(result) == 0)
      std::ranges::copy(reference::pack(x), std::back_inserter(received));
  }
  const Decoded result = expect_one_word_result(code, {.algorithm = Algorithm::deterministic}, received);
  EXPECT_GT(result.count(Status::corrected), 20);
}

TEST(Paper, ConstantsFollowTheirDefinitions) {
  const Code code = Code::load("expander-4096");
  const PaperParameters by_default(tanner_code(code), {}, {});
  EXPECT_EQ(by_default.delta.numerator * 12, by_default.delta.denominator * 7);
  EXPECT_EQ(by_default.goal(100), 49);  // epsilon4 is just under a half
  EXPECT_EQ(by_default.hand_over, 17);
  EXPECT_FALSE(by_default.pruned(192, 1000000));

  const Fraction delta{3, 5};
  const Fraction alpha{1, 50};
  const PaperParameters paper(tanner_code(code), delta, alpha);
  const Constants constants(PlainCode(code), delta, alpha);
  EXPECT_EQ(paper.t, 1);
  EXPECT_NEAR(paper.epsilon[3] / constants.epsilon3, 1, 1e-12);
  EXPECT_EQ(paper.depth, constants.s);
  EXPECT_EQ(paper.searches, constants.ell);
  EXPECT_FALSE(paper.pruned(43, 1));  // c gamma n = 43.1
  EXPECT_TRUE(paper.pruned(44, 1));
  EXPECT_TRUE(paper.pruned(43, 10000));
}

// Here epsilon3 is below the precision of a double, and must still keep epsilon4 below its exact ratio.
TEST(Paper, ThresholdsAreExact) {
  const PaperParameters paper(tanner_code(Code::load("expander-4096")), Fraction{5'000'001, 10'000'000}, {});
  EXPECT_EQ(1 - paper.epsilon[3], 1);
  EXPECT_EQ(paper.goal(25'000'000), 10'000'002);
}

/// One round must flip each variable with probability scores(x)[v] / sides.
void expect_flip_rates(Algorithm algorithm, double sides,
                       const std::function<Indices(const PlainCode&, const Word&)>& scores) {
  const Code code = Code::load("expander-4096");
  const PlainCode plain(code);
  detail::Random random(8);
  std::map<Index, std::pair<double, double>> seen_and_flipped;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Word x = clustered_errors(plain, 50, random);
    const DecoderOptions options{
        .algorithm = algorithm, .max_rounds = 1, .seed = seed, .on_failure = OnFailure::attempt};
    const Word result = reference::unpack(decode(code, options, reference::pack(x)).words, plain.n);
    const Indices score = scores(plain, x);
    for (std::size_t v = 0; v < plain.n; ++v) {
      ++seen_and_flipped[score[v]].first;
      seen_and_flipped[score[v]].second += x[v] ^ result[v];
    }
  }
  EXPECT_GE(seen_and_flipped.size(), 4);
  for (const auto& [score, counts] : seen_and_flipped) {
    EXPECT_NEAR(counts.second / counts.first, score / sides, score == 0 ? 0 : 2 / std::sqrt(counts.first));
  }
}

TEST(Paper, TheRandomizedDecoderFlipsWithProbabilityMOver2C) {
  expect_flip_rates(Algorithm::randomized, 2 * 3, [](const PlainCode& code, const Word& x) {
    return reference::received_flips(code, x, 1);
  });
}

TEST(Paper, ZhouGuoFlipsWithProbabilityScoreOverCD0) {
  expect_flip_rates(Algorithm::zhou_guo, 3 * 6, [](const PlainCode& code, const Word& x) {
    Indices scores;
    for (const Indices& weights : reference::zhou_guo_weights(code, x))
      scores.push_back(std::accumulate(weights.begin(), weights.end(), 0U));
    return scores;
  });
}

}  // namespace
}  // namespace tannery::test
