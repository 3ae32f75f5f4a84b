#pragma once

#include "engine/rule.hpp"

namespace tannery::detail {

/// For `auto` on hard bits. It is `min-sum`, but takes the checks of a code such as DVB-S2 by block rows.
Rule prepare_quickest_min_sum(const TannerCode& code, const DecoderOptions& options);

}  // namespace tannery::detail
