// One-bit messages on the edges, flooding. A variable sends the majority of its received value and its other
// checks, ties going to the received value.
#include "rules/rounds.hpp"

namespace tannery::detail {

Rule prepare_gallager_b(const TannerCode& code, const DecoderOptions& options) {
  const Graph& graph = code.graph();
  const std::size_t planes = std::size_t{2} * graph.constraints() + graph.variables() + graph.edges();
  const Index limit = round_limit(code, options, kRoundsOfMessages);
  return [=](Batch& batch) {
    batch.need_syndromes();
    return [=, &batch, state = std::make_shared<Planes>(planes, batch.kernels.lanes)] {
      bool first = true;
      run_parity_rounds(batch, limit, [&](const Lanes& open) {
        batch.kernels.pass_messages(batch.code, batch.view(), open, state->data(),
                                    std::exchange(first, false));
      });
    };
  };
}

}  // namespace tannery::detail
