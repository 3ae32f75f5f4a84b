// A variable's energy is its failed checks + w (differs from received) - momentum. Flip each word's maxima.
#include "rules/rounds.hpp"

namespace tannery::detail {

Rule prepare_gradient(const TannerCode& code, const DecoderOptions& options) {
  constexpr std::uint64_t kHeavyFromDegree = 5;
  const bool heavy = code.graph().edges() >= kHeavyFromDegree * code.graph().variables();
  const kernels::Descent weights = heavy ? kernels::Descent::heavy : kernels::Descent::light;
  const Index limit = round_limit(code, options, kRoundsOfSlowRules);
  return [=](Batch& batch) {
    batch.need_syndromes();
    const std::size_t planes = std::size_t{batch.code.planes} * kernels::kGradientPlanes;
    return [=, &batch, history = std::make_shared<Planes>(planes, batch.kernels.lanes)] {
      bool first = true;
      run_parity_rounds(batch, limit, [&](const Lanes& open) {
        if (std::exchange(first, false)) history->clear();
        batch.kernels.flip_maxima(batch.code, batch.view(), open, history->data(), weights);
      });
    };
  };
}

}  // namespace tannery::detail
