// How many rounds a word gets where the user sets no limit.
#pragma once

#include <tannery/tannery.hpp>

#include <algorithm>
#include <bit>

#include "code/tanner_code.hpp"

namespace tannery::detail {

/// Default limits at n = 4096.
inline constexpr Index kRounds = 20;
inline constexpr Index kRoundsOfMessages = 50;
inline constexpr Index kRoundsOfBeliefs = 100;
inline constexpr Index kRoundsOfSlowRules = 200;

/// A default limit that is `at_4096` up to n = 4096 and grows with log n from there.
inline Index limit_for_length(Index at_4096, Index length) {
  return at_4096 * std::max<Index>(static_cast<Index>(std::bit_width(length - 1)), 12) / 12;
}

/// A rule's own limit: the one that was given, or its default.
inline Index round_limit(const TannerCode& code, const DecoderOptions& options, Index at_4096 = kRounds) {
  return options.max_rounds.value_or(limit_for_length(at_4096, code.graph().variables()));
}

}  // namespace tannery::detail
