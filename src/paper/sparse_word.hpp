#pragma once

#include <span>
#include <vector>

#include "base/huge_pages.hpp"
#include "engine/lone_word.hpp"
#include "paper/setup.hpp"

namespace tannery::detail {

/// The paper's linear-time bookkeeping on top of a word's syndromes: a work list of the unsatisfied
/// constraints, and their votes. After load(), nothing here costs more than O(errors). Its loops avoid
/// branches, since errors are random and the CPU could not predict them.
class SparseWord {
 public:
  explicit SparseWord(const PaperSetup& setup);

  /// Until the next load(), the word is changed only through this.
  void load(LoneWord& word);

  /// |U|
  [[nodiscard]] Index unsatisfied() const { return word_->unsatisfied(); }
  /// Every flip of the word, in order.
  [[nodiscard]] std::span<const Index> log() const { return word_->flips(); }

  /// Algorithm 2, lines 1-6. It is free if the word has not changed since the last call.
  void cast_votes();
  /// S_m, the variables that received exactly m flips, or that weight, in the last cast_votes().
  [[nodiscard]] std::span<const Index> voted(Index m) const {
    return {&sets_[set_starts_[m]], set_ends_[m] - set_starts_[m]};
  }
  /// The largest m.
  [[nodiscard]] Index most_votes() const { return static_cast<Index>(set_starts_.size() - 1); }

  void flip(std::span<const Index> variables);
  /// Takes back flips until the log has this length.
  void undo(std::size_t length);
  /// What |U| would be after flip(variables).
  Index unsatisfied_after(std::span<const Index> variables) { return word_->unsatisfied_after(variables); }

 private:
  struct Vote {
    Index variable = kNone;
    Index weight = 0;
  };

  template <class VoteOf>
  void count_votes(VoteOf vote_of);
  void make_room_for_sets(std::span<const Vote> voted);
  Vote located_vote(Index u);
  void list(Index u) {
    listed_[listed_count_] = u;
    listed_count_ += 1 - std::exchange(is_listed_[u], 1);
  }

  const PaperSetup& setup_;
  const Locator* locator_;  // null where the votes are tabulated
  LoneWord* word_ = nullptr;
  std::vector<Index> listed_;  // the first `listed_count_` hold every unsatisfied constraint, and some others
  std::size_t listed_count_ = 0;
  std::vector<Index> is_listed_;
  BitMatrix last_syndromes_;  // that gave each constraint's last located vote
  std::vector<Vote> last_votes_;
  HugeVector<Index> tally_;  // zero between calls
  std::vector<Vote> voted_;
  std::vector<Index> sets_;
  std::vector<Index> set_starts_;
  std::vector<Index> set_ends_;
  bool votes_hold_ = false;
};

}  // namespace tannery::detail
