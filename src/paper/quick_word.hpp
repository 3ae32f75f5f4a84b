#pragma once

#include <span>
#include <vector>

#include "base/aligned.hpp"
#include "engine/lone_word.hpp"
#include "paper/setup.hpp"

namespace tannery::detail {

/// One word for as long as many of its constraints are unsatisfied. Its syndromes are as narrow as they can
/// be, and a step scans them all in vectors, which is cheaper than keeping a list. It needs `setup.votes`.
class QuickWord {
 public:
  explicit QuickWord(const PaperSetup& setup);

  void load(const LoneWord& word);
  /// Every flip since load(), in order.
  [[nodiscard]] std::span<const Index> flips() const { return std::span(flips_).first(flip_count_); }

  /// The EasyFlip that leaves the fewest constraints unsatisfied, ties going to the larger m.
  kernels::BestFlip try_easy_flips();
  /// Then: does that for this m, or nothing for 0.
  void easy_flip(Index m);

  /// Sends the flips, and flips each variable v that receives m of them if `picks(v, m)`. Returns |U|.
  template <class Picks>
  Index flip_picked(Picks picks) {
    const Index voted = kernels_->count_votes(view_);
    Index* const picked = room_for(voted);
    Index count = 0;
    for (const Index v : std::span(voted_).first(voted)) {
      picked[count] = v;
      count += Index{picks(v, Index{std::exchange(tally_[v], 0)})};
    }
    flip_count_ += count;
    return kernels_->flip_listed(view_, picked, count);
  }

 private:
  Index* room_for(Index more) {
    if (flips_.size() <= flip_count_ + more) flips_.resize(2 * (flip_count_ + more) + 1);
    return &flips_[flip_count_];
  }

  const kernels::LoneVotes* kernels_ = nullptr;
  kernels::VotesView view_{};
  Index unit_;  // a syndrome takes 2 << unit_ bytes
  AlignedVector<std::uint8_t> syndromes_;
  HugeVector<std::uint8_t> tally_;
  std::vector<Index> voted_;
  Index voted_count_ = 0;
  std::vector<Index> flips_;
  std::size_t flip_count_ = 0;
};

}  // namespace tannery::detail
