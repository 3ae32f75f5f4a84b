// Anchor decoding (after Häger and Pfister): a constraint that has been decoded is trusted against the first
// one that contradicts it, and gives way to the second. That undoes most wrong corrections.
#pragma once

#include <tannery/tannery.hpp>

#include <vector>

#include "engine/plane_locator.hpp"
#include "engine/rule.hpp"

namespace tannery::detail {

class Anchors {
 public:
  /// Both outlive it. The locator has the inner code's radius.
  Anchors(const TannerCode& code, const Locator& locator);

  /// Up to so many rounds with anchors, until the word is a codeword or a round finds nothing to do.
  void run(LoneWord& word, Index rounds);
  /// Then rounds of `iterated`, until the word is a codeword or a round changes nothing.
  void finish(LoneWord& word, Index rounds);

 private:
  enum class Standing : std::uint8_t { open, anchor, frozen };

  struct Constraint {
    Standing standing = Standing::open;
    /// Its inner decoder has failed on the bits that it has now.
    bool stuck = false;
    /// Of an anchor: how many flips it remembers, and the one constraint that it can have frozen.
    std::uint16_t flips = 0;
    Index opponent = kNone;
    /// An anchor's conflict stands while this equals its opponent's `thaws`.
    Index opponents_thaws = 0;
    /// Of a frozen constraint: how many anchors it is in conflict with.
    Index conflicts = 0;
    Index thaws = 0;
  };

  /// Returns the variables that the inner decoder would flip, in the order of the coordinates.
  std::span<const Index> locate(const LoneWord& word, Index u);
  /// Returns whether the inner decoder succeeded.
  bool take_turn(LoneWord& word, Index u);
  void give_way(LoneWord& word, Index anchor);
  void flip(LoneWord& word, Index v, Index by);
  void thaw(Index u);
  [[nodiscard]] bool has_conflict(const Constraint& anchor) const;

  const Graph& graph_;
  const Locator& locator_;
  Index radius_;
  std::vector<Constraint> constraints_;
  std::vector<Index> flipped_;  // `radius_` places for each constraint
  std::vector<Index> marked_;
};

/// The rule, with a locator for the inner code's radius that other rules may share.
Rule anchor_rule(const TannerCode& code, const DecoderOptions& options, const PlaneLocator& locator);

}  // namespace tannery::detail
