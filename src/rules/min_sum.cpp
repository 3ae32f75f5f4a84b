// Layered offset min-sum, from the hard bits.
#include <memory>

#include "engine/limits.hpp"
#include "rules/min_sum_blocks.hpp"

namespace tannery::detail {
namespace {

/// Sparse checks go with heavy noise and so with weak received bits, against which the offset looks large.
/// In dense ones, many variables are nearly as weak as the weakest.
kernels::MinSumOffset offset_for(const Graph& graph) {
  constexpr Index kSparse = 5;
  constexpr Index kDense = 24;
  const Index degree = graph.edges() / graph.constraints();
  if (degree < kSparse) return {.shift = 2, .offset = 2};
  return degree < kDense ? kernels::MinSumOffset{.shift = 3, .offset = 2}
                         : kernels::MinSumOffset{.shift = 2, .offset = 1};
}

/// How many words cost as much across their blocks as one round of all the seats does. The factor is
/// measured.
Index most_by_blocks(const Graph& graph, Index size) {
  constexpr Index kSeats = 32;
  constexpr Index kCachedEdges = 12000;
  const double words = size / ((size + kSeats - 1) / kSeats * 1.4);
  return words * (graph.edges() > kCachedEdges ? 1.5 : 1) >= kSeats ? kNone : static_cast<Index>(words);
}

}  // namespace

Rule prepare_min_sum(const TannerCode& code, const DecoderOptions& options) {
  const kernels::MinSumOffset offset = offset_for(code.graph());
  Rule rule{.rounds = round_limit(code, options, kRoundsOfMessages)};
  rule.in_seats = [=](const kernels::Table& kernels, const kernels::CodeView& layout,
                      const kernels::SeatsView& seats) { kernels.min_sum_round(layout, seats, offset); };
  const std::optional<Circulants> circulants = find_circulants(code.graph());
  if (!circulants) return rule;
  rule.most_alone = most_by_blocks(code.graph(), circulants->size);
  rule.alone = [&code, blocks = *circulants, offset]() -> LoneRule {
    return [min_sum = std::make_shared<BlockMinSum>(code, blocks, offset)](LoneWord& word) {
      min_sum->run(word);
      return true;
    };
  };
  return rule;
}

}  // namespace tannery::detail
