// Linear programming: its published figures, and that its certificate is never false.
#include <bit>

#include "base/random.hpp"
#include "reference/linear_program.hpp"
#include "reference/soft.hpp"
#include "simulate/channel.hpp"
#include "support/published.hpp"
#include "support/soft_words.hpp"

namespace tannery::test {
namespace {

struct Certified : Decoded {
  Bytes nearest;

  Certified(const Code& code, std::size_t count)
      : Decoded{Bytes(count * code.word_bytes()), std::vector<WordStatus>(count)}, nearest(count, 7) {}
};

Bytes zero_words_through(const Code& code, std::size_t count, double p) {
  Bytes words(count * code.word_bytes());
  detail::Channel::symmetric(code.transmitted_length(), p, 1).corrupt(words, 0);
  return words;
}

TEST(Lp, ProjectsOnTheParityPolytope) {
  const std::vector<float> projected = reference::project({0.9F, 0.2F, 0.1F, -0.3F}, 0);
  const float expected[] = {0.7F, 0.4F, 0.3F, 0};
  for (std::size_t i = 0; i < 4; ++i) EXPECT_NEAR(projected[i], expected[i], 1e-6);
}

TEST(Lp, ItsBoundReachesTheExactOptimum) {
  const Code code = Code::make("peg:n=24,c=3,d=6");
  const PlainCode plain(code);
  const Bytes words = zero_words_through(code, 4, 0.15);
  const double optima[] = {2.375, 2, 2, 2.4};
  for (std::size_t w = 0; w < 4; ++w) {
    Word x = reference::unpack(std::span(words).subspan(3 * w), 24);
    reference::LinearProgram program(plain, x, std::vector<int>(24, 1));
    for (int round = 0; round < 2000; ++round) program.round(x);
    EXPECT_LE(program.lower_bound(), optima[w]);
    EXPECT_GT(program.lower_bound(), optima[w] - 0.01);
  }
}

/// Values of random signs and of sizes from 0 to 40, for a code of up to 32 bits; and the syndrome of those
/// signs with the weaker ones often wrong.
struct TinyWord {
  std::vector<std::int8_t> values;
  std::uint32_t signs = 0;
  Word syndrome;

  TinyWord(const PlainCode& code, detail::Random& random, bool is_soft) {
    Word sent(code.n);
    for (Index v = 0; v < code.n; ++v) {
      const int size = is_soft ? static_cast<int>(random.below(41)) : 20;
      const bool is_one = size != 0 && random.below(2) == 1;
      values.push_back(static_cast<std::int8_t>(is_one ? -size : size));
      signs |= std::uint32_t{is_one} << v;
      sent[v] = is_one != (random.below(2 + size / 3) == 0);
    }
    syndrome = code.failed_checks(sent);
  }
};

std::uint32_t as_number(const Word& bits) {
  std::uint32_t number = 0;
  for (std::size_t i = 0; i < bits.size(); ++i) number |= std::uint32_t{bits[i]} << i;
  return number;
}

/// Every word of the code's length, by its syndrome.
std::vector<Indices> all_cosets(const PlainCode& code) {
  Indices columns(code.n);
  for (Index v = 0; v < code.n; ++v) {
    for (const Index u : code.variables[v]) columns[v] |= 1U << u;
  }
  std::vector<Indices> cosets(std::size_t{1} << code.constraints.size());
  cosets[0].push_back(0);
  for (Index i = 1, syndrome = 0; i < 1U << code.n; ++i)
    cosets[syndrome ^= columns[std::countr_zero(i)]].push_back(i ^ i >> 1);
  return cosets;
}

TEST(Lp, NoCertificateIsFalse) {
  constexpr std::size_t kWords = 600;
  std::size_t certified = 0;
  std::size_t farther = 0;
  for (int seed = 0; seed < 6; ++seed) {
    const bool is_soft = seed % 2 == 1;
    const Code code = Code::make(seed < 2   ? "random:n=18,c=2,d=4"
                                 : seed < 4 ? "random:n=16,c=3,d=6"
                                            : "random:n=18,c=4,d=9",
                                 "parity", seed);
    const PlainCode plain(code);
    const std::vector<Indices> cosets = all_cosets(plain);
    detail::Random random(seed);
    std::vector<TinyWord> words;
    std::vector<std::int8_t> values;
    Bytes signs;
    Bytes syndromes;
    for (std::size_t w = 0; w < kWords; ++w) {
      const TinyWord& word = words.emplace_back(plain, random, is_soft);
      Word bits;
      for (const std::int8_t value : word.values) bits.push_back(value < 0 ? 1 : 0);
      std::ranges::copy(word.values, std::back_inserter(values));
      std::ranges::copy(reference::pack(bits), std::back_inserter(signs));
      std::ranges::copy(reference::pack(word.syndrome), std::back_inserter(syndromes));
    }
    Certified result(code, kWords);
    const Decoder decoder(code, {.algorithm = Algorithm::lp});
    const Extras extras{.syndromes = syndromes, .status = result.status, .nearest = result.nearest};
    is_soft ? decoder.decode_soft(values, result.words, extras)
            : decoder.decode_with(signs, result.words, extras);

    for (std::size_t w = 0; w < kWords; ++w) {
      const TinyWord& word = words[w];
      ASSERT_LE(result.nearest[w], result.status[w].status == Status::failed ? 0 : 1);
      if (result.status[w].status == Status::failed) continue;
      const reference::Magnitudes soft = reference::magnitudes_of(word.values, 0, plain.n);
      const std::vector<int> weights = reference::levels_of({{}, {}, Word(plain.n), 0, &soft}, 32).of;
      const auto cost_of = [&](Index other) {
        int cost = 0;
        for (Index rest = other ^ word.signs; rest != 0; rest &= rest - 1)
          cost += weights[std::countr_zero(rest)];
        return cost;
      };
      const Indices& coset = cosets[as_number(word.syndrome)];
      const Index found =
          as_number(reference::unpack(std::span(result.words).subspan(w * code.word_bytes()), plain.n));
      ASSERT_NE(std::ranges::find(coset, found), coset.end());
      const bool is_nearest = cost_of(found) == cost_of(std::ranges::min(coset, {}, cost_of));
      EXPECT_TRUE(is_nearest || result.nearest[w] == 0) << "word " << w << " of code " << seed;
      certified += result.nearest[w];
      farther += is_nearest ? 0 : 1;
    }
  }
  EXPECT_GT(certified, kWords * 2);
  EXPECT_GT(farther, 0) << "no word puts the certificate to the test";
}

TEST(Lp, CertifiesWhatItsOneWordVersionDoes) {
  for (const char* graph : {"random:n=99,c=3,d=9", "random:n=148,c=4,d=37", "random:n=60,c=2,d=3"}) {
    const Code code = Code::make(graph);
    const auto values = soft_words<std::int8_t>(code, detail::random_codewords(code, 80, 1), 2);
    const SoftDecoded result = expect_one_word_soft_result(
        code, {.algorithm = Algorithm::lp, .max_rounds = 12, .on_failure = OnFailure::attempt}, values);
    EXPECT_GT(result.count(Status::corrected), 0) << graph;
    EXPECT_GT(std::ranges::count(result.nearest, 0), 0) << graph;
  }
}

TEST(Lp, OnlyItTakesABufferForCertificates) {
  const Code code = Code::make("peg:n=32,c=3,d=6");
  Bytes words(8);
  Bytes nearest(2);
  EXPECT_TRUE(refuses([&] { Decoder(code).decode_with(words, words, {.nearest = nearest}); }, "use lp"));
  const Decoder decoder(code, {.algorithm = Algorithm::lp});
  EXPECT_TRUE(refuses([&] { decoder.decode_with(words, words, {.nearest = std::span(nearest).first(1)}); },
                      "1 entries for 2 words"));
}

TEST_F(Published, LpLosesAsManyWordsAsItShould) {
  const std::tuple<const char*, double, std::size_t, double> points[] = {
      {"matrices/lpdec_Tanner_N155_M93.txt", 0.05, 10000, 58}, {"matrices/mackay_1008.alist", 0.05, 2000, 9}};
  for (const auto& [file, p, count, lost] : points) {
    const Code code = Code::load(path(file));
    Certified result(code, count);
    Decoder(code, {.algorithm = Algorithm::lp})
        .decode_with(zero_words_through(code, count, p), result.words,
                     {.status = result.status, .nearest = result.nearest});
    const std::size_t wrong =
        detail::count_differing(Bytes(result.words.size()), result.words, code.word_bytes());
    EXPECT_NEAR(static_cast<double>(wrong), lost, std::sqrt(lost)) << file;
    EXPECT_EQ(std::ranges::count(result.nearest, 0), result.count(Status::failed)) << file;
  }
}

}  // namespace
}  // namespace tannery::test
