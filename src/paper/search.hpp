// Algorithms 1 to 4 on one word, at O(errors) a step. docs/paper.md says where they depart from the listings.
#pragma once

#include <vector>

#include "paper/descent.hpp"
#include "paper/sparse_word.hpp"
#include "paper/visits.hpp"

namespace tannery::detail {

class Search {
 public:
  explicit Search(const PaperSetup& setup);

  /// Algorithm 1, on a word that may have had some of its searches. The word's rounds grow by the EasyFlips
  /// that led to the word it leaves, and by the last step.
  void main_decode(LoneWord& word, const Effort& so_far = {});
  /// The same without lines 11-13, the last step.
  void repeat_hard_search(LoneWord& word, const Effort& so_far = {});

 private:
  /// A child of a word in the tree: EasyFlip(m) of it.
  struct Branch {
    Visits::Visit parent;
    std::size_t flips;  // the length of the log at the parent
    Index unsatisfied;
    Index m;
  };

  bool hard_search(LoneWord& lone);
  void expand(Visits::Visit visit);
  Visits::Visit deep_flip(const Branch& branch);
  void easy_flip(Index m);

  const PaperSetup& setup_;
  const Locator& within_radius_;
  SparseWord word_;
  Effort effort_;
  std::vector<Branch> branches_;  // a stack, with the next to try on top
  Visits visits_;
};

}  // namespace tannery::detail
