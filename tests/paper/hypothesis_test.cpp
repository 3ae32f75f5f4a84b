// The search on a code that is proved to meet the theorem's hypothesis, with more errors than its last step
// covers.
#include "analysis/guarantees.hpp"
#include "paper/parameters.hpp"
#include "support/attacks.hpp"

namespace tannery::test {
namespace {

TEST(Hypothesis, TheSearchCorrectsTheProvedRadiusOnAPlane) {
  const Scratch scratch;
  const Code code = Code::make("plane:q=13", repetition_code(scratch, 14));
  const detail::TannerCode& inside = detail::tanner_code(code);
  const detail::Structure structure = structure_of(code);
  const detail::Guarantee proved = detail::guarantee_of(Algorithm::deterministic, inside, structure,
                                                        detail::proved_expanders(inside, structure, {}));
  ASSERT_EQ(proved.errors, 10);
  ASSERT_EQ(inside.inner().radius(), 6);
  ASSERT_GT(detail::PaperParameters(inside, proved.options.delta, proved.options.alpha).searches, 0);

  // Whole points and lines, whose constraints cannot vote or vote wrongly; short cycles; and stalling sets.
  std::vector<Indices> sets = hostile_sets(code);
  const detail::Graph& graph = graph_of(code);
  for (Index u = 0; u < graph.constraints(); u += 5)
    sets.emplace_back(graph.rows()[u].begin(), graph.rows()[u].end());
  for (const detail::Bracket& poor :
       detail::bracket_expansion(graph, structure, proved.errors, 1, detail::Deadline(0)))
    sets.insert(sets.end(), 10, poor.witness);

  const PlainCode plain(code);
  const reference::Constants constants(plain, proved.options.delta, proved.options.alpha);
  std::size_t beyond_last_step = 0;
  for (Index weight = 1; weight <= proved.errors; ++weight) {
    const std::vector<Indices> patterns = patterns_from(code, sets, weight, 100);
    EXPECT_EQ(count_defeats(code, proved.options, patterns), 0) << weight;
    expect_one_word_result(code, proved.options, with_errors(code, Bytes(100 * code.word_bytes()), patterns));

    // The search itself makes progress: with one round, there is none left for the last step.
    DecoderOptions one_flip = proved.options;
    one_flip.max_rounds = 1;
    one_flip.on_failure = OnFailure::attempt;
    const Bytes received = with_errors(code, Bytes(100 * code.word_bytes()), patterns);
    const Bytes after = decode(code, one_flip, received).words;
    for (std::size_t at = 0; at < received.size(); at += code.word_bytes()) {
      const Word x = reference::unpack(std::span(received).subspan(at), plain.n);
      const Word y = reference::unpack(std::span(after).subspan(at), plain.n);
      EXPECT_TRUE(y == reference::easy_flip(plain, x, constants.t, 1) ||
                  y == reference::easy_flip(plain, x, constants.t, 2));
      EXPECT_LT(plain.unsatisfied(y), plain.unsatisfied(x));
      beyond_last_step += std::ranges::count_if(plain.constraints, [&](const Indices& row) {
        return std::ranges::count_if(row, [&](Index v) { return x[v] != 0; }) > 6;
      });
    }
  }
  EXPECT_GT(beyond_last_step, 50);
}

}  // namespace
}  // namespace tannery::test
