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
  QuickWord(const QuickWord&) = delete;  // the view points into it
  QuickWord& operator=(const QuickWord&) = delete;

  void load(const LoneWord& word);
  /// Every flip since load(), in order.
  [[nodiscard]] std::span<const Index> flips() const { return std::span(flips_).first(flip_count_); }

  /// The EasyFlip that leaves the fewest constraints unsatisfied, ties going to the larger m, if that is
  /// fewer than the `unsatisfied` ones of now.
  kernels::BestFlip best_easy_flip(Index unsatisfied) {
    return kernels_->best_flip(view_, unsatisfied, room_for(2 * view_.constraints));
  }
  /// Then: does it.
  void easy_flip(const kernels::BestFlip& best) {
    std::swap(view_.syndromes, view_.best);
    flip_count_ += best.size;
  }

  /// Sends the flips, and flips each variable v that receives m of them if `picks(v, m)`, which must be false
  /// for m = 0. Returns |U|.
  template <class Picks>
  Index flip_picked(Picks picks) {
    const Index votes = kernels_->cast_votes(view_);
    Index* const picked = room_for(votes);
    for (Index i = 0; i < votes; ++i) received_[i] = picks(voted_[i], Index{received_[i]}) ? 1 : 0;
    Index count = 0;
    for (Index i = 0; i < votes; count += received_[i++]) picked[count] = voted_[i];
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
  std::vector<std::uint8_t> received_;
  std::vector<Index> flips_;
  std::size_t flip_count_ = 0;
};

}  // namespace tannery::detail
