#pragma once

#include <memory>

#include "paper/quick_word.hpp"
#include "paper/search.hpp"

namespace tannery::detail {

/// MainDecode on one word. If its votes are tabulated it goes down the first path as a QuickWord, and from
/// the root of any HardSearch that leaves it, in the full search.
class QuickDescent {
 public:
  explicit QuickDescent(const PaperSetup& setup)
      : setup_(setup), quick_(setup.votes ? std::make_unique<QuickWord>(setup) : nullptr), search_(setup) {}

  void main_decode(LoneWord& word) {
    if (!quick_) return search_.main_decode(word);
    quick_->load(word);
    main_decode(word, word.unsatisfied());
  }

  /// Null if the votes are not tabulated.
  QuickWord* quick() { return quick_.get(); }

  /// Goes on from quick(), which was loaded from `word` and now has so many constraints unsatisfied.
  void main_decode(LoneWord& word, Index unsatisfied) {
    Descent descent(setup_, unsatisfied);
    Root root;
    for (;; ++word.rounds) {
      if (descent.unsatisfied() == 0 || !word.has_rounds_left()) return word.flip_last(quick_->flips());
      if (descent.at_root()) root = {descent.effort(), quick_->flips().size(), word.rounds};
      if (descent.is_over() || !descent.may_step() || (descent.at_root() && is_sparse(descent.unsatisfied())))
        break;
      const kernels::BestFlip best = quick_->best_easy_flip(descent.unsatisfied());
      if (!descent.step(best.unsatisfied)) break;
      quick_->easy_flip(best);
    }
    word.flip(quick_->flips().first(root.flips));
    word.rounds = root.rounds;
    search_.main_decode(word, root.effort);
  }

 private:
  struct Root {
    Effort effort;
    std::size_t flips = 0;
    Index rounds = 0;
  };

  /// A step must cost O(errors), so scanning all constraints ends where few are unsatisfied.
  [[nodiscard]] bool is_sparse(Index unsatisfied) const {
    return setup_.code.graph().constraints() > (std::uint64_t{unsatisfied} + 32) * 512;
  }

  const PaperSetup& setup_;
  std::unique_ptr<QuickWord> quick_;
  Search search_;
};

}  // namespace tannery::detail
