// Layered offset min-sum, from the hard bits.
#include "rules/rounds.hpp"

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

}  // namespace

Rule prepare_min_sum(const TannerCode& code, const DecoderOptions& options) {
  const auto in_seats = [offset = offset_for(code.graph())](const kernels::Table& kernels,
                                                            const kernels::CodeView& layout,
                                                            const kernels::SeatsView& seats) {
    kernels.min_sum_round(layout, seats, offset);
  };
  return {.rounds = round_limit(code, options, kRoundsOfMessages), .in_seats = in_seats};
}

}  // namespace tannery::detail
