// A variable's energy is its failed checks + w (differs from received) - momentum. Flip each word's maxima.
#include "rules/rounds.hpp"

namespace tannery::detail {

Rule prepare_gradient(const TannerCode& code, const DecoderOptions& options) {
  constexpr std::uint64_t kHeavyFromDegree = 5;
  const bool heavy = code.graph().edges() >= kHeavyFromDegree * code.graph().variables();
  const kernels::Descent weights = heavy ? kernels::Descent::heavy : kernels::Descent::light;
  const auto on_planes = [=](Words& batch) -> PlaneRule {
    batch.need_syndromes();
    const std::size_t planes = std::size_t{batch.code().planes} * kernels::kGradientPlanes;
    return [=, history = Planes(planes, batch.kernels().lanes)](Words& words, Patience patience) mutable {
      bool first = true;
      return run_parity_rounds(words, patience, [&](const Lanes& open) {
        if (std::exchange(first, false)) history.clear();
        words.kernels().flip_maxima(words.code(), words.view(), open, history.data(), weights);
      });
    };
  };
  return {.rounds = round_limit(code, options, kRoundsOfSlowRules), .on_planes = on_planes};
}

}  // namespace tannery::detail
