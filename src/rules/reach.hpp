#pragma once

#include "engine/rule.hpp"

namespace tannery::detail {

/// Up to how many failed checks a cheap rule for a parity code is worth trying, if it pays where it decodes
/// `least_percent` of the words. That depends on the code in ways that its degrees do not tell, so the rule
/// is tried on a fixed ladder of error patterns. The result is the same on every machine.
Index reach_of(const TannerCode& code, const Rule& rule, int least_percent);

}  // namespace tannery::detail
