#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/lists.hpp"

namespace tannery::detail {

/// The tree of the words that a search has met, each given by the flips that lead to it from its parent. A
/// fingerprint finds a word that may be the same, and the flips between the two decide. Unlike a standard
/// map, it allocates nothing from one search to the next.
class Visits {
 public:
  using Visit = Index;

  explicit Visits(Index variables);

  /// Forgets all, and returns the root.
  Visit start();
  /// Notes a visit to a child. kNone if that word was visited at no greater depth.
  Visit visit(Visit parent, std::span<const Index> flips);
  [[nodiscard]] Index depth(Visit visit) const { return nodes_[visit].depth; }

  /// A fingerprint is the sum of the keys of the variables that differ from the root.
  static std::uint64_t key_of(Index variable);

 private:
  struct Node {
    std::uint64_t fingerprint;
    std::size_t first_flip;
    Index flips;
    Visit parent;
    Index depth;
  };
  struct Slot {
    Visit visit = 0;
    std::uint64_t search = 0;  // a slot of an earlier search is free
  };

  /// The slot of the same word, or a free one.
  Slot& find(Visit visit);
  bool are_same(Visit a, Visit b);
  void grow();

  std::vector<Node> nodes_;
  std::vector<Index> flips_;
  std::vector<Slot> slots_;
  std::vector<std::uint8_t> differs_;  // by variable; zero between calls
  std::uint64_t search_ = 0;
};

}  // namespace tannery::detail
