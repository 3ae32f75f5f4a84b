// The lightest errors that a decoder does not correct.
//
// Every decoder acts on syndromes alone, so errors on the zero word stand for errors on any codeword. A
// pattern defeats the decoder if that word fails or becomes another codeword.
#pragma once

#include <tannery/tannery.hpp>

#include <span>
#include <vector>

#include "analysis/deadline.hpp"
#include "analysis/pattern.hpp"

namespace tannery::detail {

struct Defeat {
  /// Every pattern up to this weight was tried, and corrected.
  Index exhausted = 0;
  /// Ascending; empty if none was found.
  Pattern pattern = {};
  /// Whether it became another codeword.
  bool undetected = false;
};

/// Tries all patterns of weight 1, 2, ... while that fits the time, and searches locally beyond them,
/// starting from the `hints` among others. A defeat just past the `proved` radius ends the search.
Defeat find_defeat(const Code& code, const Decoder& decoder, std::span<const Pattern> hints, Index proved,
                   std::uint64_t seed, const Deadline& deadline);

}  // namespace tannery::detail
