#pragma once

#include "engine/words.hpp"

namespace tannery::detail {

/// Constraints take turns at the unknown bits of these lanes, until a lane has none or a round changes
/// nothing in it. Only rounds that change a lane count. One that fills a bit always makes progress, but one
/// that only corrects errors may go in circles, so a lane gets at most `idle_limit` of those. Returns the
/// lanes that have no unknown bit left.
Lanes fill_erasures(Words& words, const kernels::LocatorView& locator, const Lanes& lanes, Index idle_limit);

}  // namespace tannery::detail
