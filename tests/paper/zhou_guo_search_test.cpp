#include "analysis/guarantees.hpp"
#include "paper/parameters.hpp"
#include "simulate/channel.hpp"
#include "support/attacks.hpp"

namespace tannery::test {
namespace {

constexpr Algorithm kScores = Algorithm::zhou_guo_search;

TEST(ZhouGuoSearch, EqualsItsOneWordVersion) {
  const std::pair<Code, double> cases[] = {{Code::make("grid:d=16,c=3", "ebch:16,7"), 0.3},
                                           {Code::make("random:n=92,c=2,d=23", "golay:23"), 0.25},
                                           {Code::make("random:n=70,c=4,d=7", "hamming:7,4"), 0.3}};
  const DecoderOptions variations[] = {{.max_steps = 30},
                                       {.max_rounds = 0},
                                       {.max_rounds = 3, .max_steps = 0},
                                       {.delta = Fraction{1, 1}, .max_steps = 30},
                                       {.delta = Fraction{3, 4}, .alpha = Fraction{1, 2}, .max_steps = 30},
                                       {.alpha = Fraction{1, 100}}};
  for (const auto& [code, p] : cases) {
    const Bytes received = noisy_codewords(code, 70, p);
    for (DecoderOptions options : variations) {
      options.algorithm = kScores;
      options.on_failure = OnFailure::attempt;
      const Decoded result = expect_one_word_result(code, options, received);
      EXPECT_GT(result.count(Status::failed), 0);
      EXPECT_EQ(result.count(Status::corrected) > 0, options.max_rounds != 0U);
    }
  }
}

TEST(ZhouGuoSearch, HasItsOwnConstants) {
  const Code code = Code::make("grid:d=32,c=2", "ebch:32,21");
  const detail::PaperParameters constants(detail::tanner_code(code), Fraction{1, 2}, Fraction{1, 8},
                                          detail::Votes::weighed);
  EXPECT_NEAR(constants.epsilon[3], 1.0 / 18, 1e-9);
  EXPECT_EQ(constants.goal(45), 17);  // 2/5 * 17/18 * 45, exactly
  EXPECT_EQ(constants.goal(44), 16);
  EXPECT_EQ(constants.depth, 34);
  EXPECT_EQ(constants.radius, 28);  // 128 / (2 + 5/2)
}

TEST(ZhouGuoSearch, RefusesWhatItsConstantsDoNotCover) {
  const auto refused = [](const char* name, std::optional<Fraction> delta, const char* part) {
    return refuses(
        [&] { static_cast<void>(Decoder(Code::load(name), {.algorithm = kScores, .delta = delta})); }, part);
  };
  EXPECT_TRUE(refused("product-1024", {}, "assume a delta"));
  EXPECT_TRUE(refused("expander-4096", Fraction{1, 3}, "needs delta d0 > 2"));
  EXPECT_TRUE(refused("ldpc-2048", {}, "distance at least 3"));
}

TEST(ZhouGuoSearch, LosesNoMoreThanThePapersSearch) {
  const struct {
    const char *graph, *inner;
    double p;
    std::size_t lost;
  } cases[] = {{"grid:d=32,c=2", "ebch:32,21", 0.08, 82},
               {"grid:d=32,c=3", "ehamming:32,26", 0.04, 54},
               {"grid:d=64,c=3", "ebch:64,51", 0.04, 0}};
  for (const auto& [graph, inner, p, lost] : cases) {
    const Code code = Code::make(graph, inner);
    const Bytes zeros(500 * code.word_bytes());
    Bytes received = zeros;
    detail::Channel::symmetric(code.length(), p, 1).corrupt(received, 0);
    const Bytes decoded = decode(code, {.algorithm = kScores}, received).words;
    EXPECT_EQ(detail::count_differing(zeros, decoded, code.word_bytes()), lost) << graph;
  }
}

TEST(ZhouGuoSearch, CorrectsItsProvedRadius) {
  const Scratch scratch;
  for (const Index q : {7, 13}) {
    const Code code = Code::make("plane:q=" + std::to_string(q), repetition_code(scratch, q + 1));
    const detail::TannerCode& inside = detail::tanner_code(code);
    const detail::Structure structure = structure_of(code);
    const detail::Guarantee proved =
        detail::guarantee_of(kScores, inside, structure, detail::proved_expanders(inside, structure, {}));
    ASSERT_GT(proved.errors, inside.inner().radius());
    std::vector<Indices> sets = hostile_sets(code);
    const detail::Graph& graph = graph_of(code);
    for (Index u = 0; u < graph.constraints(); u += 5)
      sets.emplace_back(graph.rows()[u].begin(), graph.rows()[u].end());
    for (Index weight = 1; weight <= proved.errors; ++weight)
      EXPECT_EQ(count_defeats(code, proved.options, patterns_from(code, sets, weight, 200)), 0) << weight;
    const std::vector<Indices> heaviest = patterns_from(code, sets, proved.errors, 40);
    expect_one_word_result(code, proved.options, with_errors(code, Bytes(40 * code.word_bytes()), heaviest));
  }
}

}  // namespace
}  // namespace tannery::test
