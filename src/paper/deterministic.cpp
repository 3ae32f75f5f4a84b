// The deterministic decoder: Algorithm 1, MainDecode, in whichever width is quickest.
#include <memory>

#include "paper/plane_descent.hpp"

namespace tannery::detail {

Rule prepare_deterministic(const TannerCode& code, const DecoderOptions& options) {
  const auto setup = std::make_shared<const PaperSetup>(code, options);
  const auto on_planes = [=, edges = std::make_shared<const EdgeTable>(code)](Words& batch) -> PlaneRule {
    return
        [descent = std::make_shared<PlaneDescent>(*setup, *edges, batch)](Words& words, Patience patience) {
          return descent->main_decode(words, words.lanes(), patience);
        };
  };
  const auto alone = [=]() -> LoneRule {
    return [descent = std::make_shared<QuickDescent>(*setup)](LoneWord& word) {
      descent->main_decode(word);
      return true;
    };
  };
  return {.on_planes = on_planes, .alone = alone, .most_alone = kNone};
}

}  // namespace tannery::detail
