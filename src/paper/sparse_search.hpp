// Algorithms 1 to 4 on one word, at O(errors) a step. docs/paper.md says where they depart from the listings.
#pragma once

#include <vector>

#include "paper/parameters.hpp"
#include "paper/sparse_word.hpp"
#include "paper/visits.hpp"

namespace tannery::detail {

struct SearchLimits {
  /// Words of the tree that may be expanded, over all the searches for one word.
  std::uint64_t steps = ~std::uint64_t{0};
  /// The search stops at the word that is this many rounds from the received one.
  Index rounds = kNone;
};

class SparseSearch {
 public:
  SparseSearch(const SparseTables& tables, const PaperParameters& paper, SearchLimits limits)
      : word_(tables), paper_(paper), limits_(limits) {
    branches_.reserve(2048);  // enough for the default limit on steps
  }

  SparseWord& word() { return word_; }

  /// Algorithm 1, lines 1-10, on a word that has had `rounds` rounds. Returns that count with the EasyFlips
  /// that led to the word it leaves.
  Index main_decode(Index rounds);

  /// Algorithm 4. Unless it finds an acceptable word, or stops at the limit of rounds, it leaves the word as
  /// it was.
  bool hard_search();

 private:
  /// A child of a word in the tree: EasyFlip(m) of it.
  struct Branch {
    std::uint64_t depth;
    Index unsatisfied;
    Index m;
    std::size_t parent;  // the length of the log at the word that it branches from
  };

  void expand(std::uint64_t depth);
  bool deep_flip(const Branch& branch);
  void easy_flip(Index m);

  SparseWord word_;
  const PaperParameters& paper_;
  SearchLimits limits_;
  std::uint64_t steps_ = 0;
  Index rounds_ = 0;
  std::vector<Branch> branches_;  // a stack, with the next to try on top
  Visits visits_;
};

}  // namespace tannery::detail
