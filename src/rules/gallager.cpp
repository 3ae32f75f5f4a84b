// One-bit messages on the edges, flooding. A variable sends the majority of its received value and its other
// checks, ties going to the received value.
#include "rules/rounds.hpp"

namespace tannery::detail {

Rule prepare_gallager_b(const TannerCode& code, const DecoderOptions& options) {
  const Graph& graph = code.graph();
  const std::size_t planes = std::size_t{2} * graph.constraints() + graph.variables() + graph.edges();
  const auto on_planes = [=](Words& batch) -> PlaneRule {
    batch.need_syndromes();
    return [state = Planes(planes, batch.kernels().lanes)](Words& words, Patience patience) mutable {
      bool first = true;
      return run_parity_rounds(words, patience, [&](const Lanes& open) {
        words.kernels().pass_messages(words.code(), words.view(), open, state.data(),
                                      std::exchange(first, false));
      });
    };
  };
  return {.rounds = round_limit(code, options, kRoundsOfMessages), .on_planes = on_planes};
}

}  // namespace tannery::detail
