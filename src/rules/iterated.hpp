#pragma once

#include "code/locator.hpp"
#include "engine/rule.hpp"

namespace tannery::detail {

/// A cascade doubts a word that `iterated` has decoded if the first `rows` turns flipped at most `early`
/// bits, and all the turns at least `far`.
struct Guard {
  Index rows;
  Index early;
  Index far;
};

/// Takes those turns, and returns whether they flipped so few.
bool starts_quietly(LoneWord& word, const Locator& locator, const Guard& guard);

/// `iterated`, except that a word that the guard doubts has failed.
Rule prepare_guarded_iterated(const TannerCode& code, const DecoderOptions& options, const Guard& guard);

}  // namespace tannery::detail
