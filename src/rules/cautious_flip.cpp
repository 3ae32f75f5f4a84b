#include "rules/cautious_flip.hpp"

#include "rules/rounds.hpp"

namespace tannery::detail {
namespace {

/// On one word, only the variables of the failed checks are looked at.
class CautiousFlipAlone {
 public:
  explicit CautiousFlipAlone(const Graph& graph)
      : graph_(graph), votes_(graph.variables()), failed_(graph.constraints() + 1) {
    flips_.reserve(graph.variables());
  }

  bool operator()(LoneWord& word) {
    for (Index round = 0; word.unsatisfied() != 0 && word.has_rounds_left(); ++round, ++word.rounds) {
      std::size_t count = 0;
      const std::uint64_t* const syndromes = word.syndromes()[0].data();
      for (Index u = 0, checks = graph_.constraints(); u < checks; count += syndromes[u++])
        failed_[count] = u;
      const auto failed = std::span(failed_).first(count);
      const Index quarters = round % 2 == 0 ? 3 : 2;
      flips_.clear();
      for (const Index u : failed) {
        for (const Index v : graph_.rows()[u]) {
          if (votes_[v]++ == graph_.columns()[v].size() * quarters / 4) flips_.push_back(v);
        }
      }
      for (const Index u : failed) {
        for (const Index v : graph_.rows()[u]) votes_[v] = 0;
      }
      word.flip(flips_);
    }
    return true;
  }

 private:
  const Graph& graph_;
  std::vector<Index> votes_;  // each variable's failed checks; zero between rounds
  std::vector<Index> failed_;
  std::vector<Index> flips_;
};

}  // namespace

Rule prepare_cautious_flip(const TannerCode& code, const DecoderOptions& options) {
  const auto on_planes = [](Words& batch) -> PlaneRule {
    batch.need_syndromes();
    return [](Words& words, Patience patience) {
      Index round = 0;
      return run_parity_rounds(words, patience, [&](const Lanes& open) {
        const auto flip = round++ % 2 == 0 ? words.kernels().flip_surest : words.kernels().flip_majority;
        flip(words.code(), words.view(), open);
      });
    };
  };
  return {.rounds = round_limit(code, options),
          .on_planes = on_planes,
          .alone = [&code]() -> LoneRule { return CautiousFlipAlone(code.graph()); },
          .most_alone = 2};
}

}  // namespace tannery::detail
