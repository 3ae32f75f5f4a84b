#include "paper/setup.hpp"

#include "engine/limits.hpp"

namespace tannery::detail {

PaperSetup::PaperSetup(const TannerCode& tanner, const DecoderOptions& options, Votes kind)
    : code(tanner),
      paper(code, options.delta, options.alpha, kind),
      most_steps(options.max_steps.value_or(limit_for_length(300, code.graph().variables()))),
      within_t(code.inner(), paper.t),
      within_radius(code.inner(), code.inner().radius()) {
  if (most_steps == 0) most_steps = ~std::uint64_t{0};
  if (code.graph().variable_degrees().most <= kernels::kMostTallied)
    votes = PairTable::make(code.inner(), paper.t);
}

}  // namespace tannery::detail
