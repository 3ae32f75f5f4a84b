// Flip a variable if more than half of its checks fail: one at a time in index order, with the checks updated
// after each flip.
#include "rules/votes.hpp"

namespace tannery::detail {

Rule prepare_sipser_spielman(const TannerCode& code, const DecoderOptions& options) {
  return by_failed_checks(&kernels::Table::flip_in_turn, round_limit(code, options));
}

}  // namespace tannery::detail
