#pragma once

#include <optional>

#include "code/pair_table.hpp"
#include "engine/layout.hpp"
#include "paper/parameters.hpp"

namespace tannery::detail {

/// What the workers of a decoder that searches share.
struct PaperSetup {
  PaperSetup(const TannerCode& tanner, const DecoderOptions& options, Votes kind = Votes::equal);

  const TannerCode& code;
  PaperParameters paper;
  /// Words of the search tree that may be expanded, over all the searches for one word.
  std::uint64_t most_steps;
  PlaneLocator within_t;
  PlaneLocator within_radius;
  /// Where a vote is one look-up, a word is quick alone too.
  std::optional<PairTable> votes;
};

}  // namespace tannery::detail
