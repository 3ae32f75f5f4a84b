// Each round, flip every variable that has a vote.
#include "base/error.hpp"
#include "rules/votes.hpp"

namespace tannery::detail {

Rule prepare_dowling_gao(const TannerCode& code, const DecoderOptions& options) {
  const Index most = code.inner().radius();
  const Index radius = options.vote_radius.value_or(most);
  if (radius < 1 || radius > most) {
    fail("the vote radius must be from 1 to {} for {}, not {}", most, code.inner().description(), radius);
  }
  return by_inner_decoders(
      code, radius, [](Index) { return Index{0}; }, round_limit(code, options));
}

}  // namespace tannery::detail
