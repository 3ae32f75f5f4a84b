// Each round, flip every variable that more than half of its constraints vote against.
#include "rules/votes.hpp"

namespace tannery::detail {

Rule prepare_parallel_flip(const TannerCode& code, const DecoderOptions& options) {
  const Index rounds = round_limit(code, options);
  if (code.inner().is_parity()) return by_failed_checks(&kernels::Table::flip_majority, rounds);
  return by_inner_decoders(
      code, code.inner().radius(), [](Index degree) { return degree / 2; }, rounds);
}

}  // namespace tannery::detail
