// The smallest |N(S)| for each size of S, as a bracket.
#pragma once

#include <string_view>
#include <vector>

#include "analysis/structure.hpp"
#include "analysis/variable_set.hpp"

namespace tannery::detail {

struct Bracket {
  Index size = 0;
  /// Proved, and how.
  Index at_least = 0;
  std::string_view proof = "degrees";
  /// The neighbours of `witness`, a set that was found.
  Index at_most = kNone;
  std::vector<Index> witness = {};

  void prove(Index bound, std::string_view how) {
    if (bound <= at_least) return;
    at_least = bound;
    proof = how;
  }
  void offer(const VariableSet& set) {
    if (set.neighbours() >= at_most) return;
    at_most = set.neighbours();
    witness = set.members();
  }
};

/// The best of the bounds that need no search, where no two variables share more than `overlap` constraints.
Bracket bracket_by_formulas(const Graph& graph, const Structure& structure, Index overlap, Index size);

/// Element i is for sets of i + 1 variables, up to `max_size` or n.
std::vector<Bracket> bracket_expansion(const Graph& graph, const Structure& structure, Index max_size,
                                       std::uint64_t seed, const Deadline& deadline);

enum class Among { connected_sets, all_sets };

/// Lowers the bracket's `at_most` to the least over these sets of its size, where variables are connected if
/// they share a constraint. No two share more than `overlap`. Returns false if time ran out first.
bool exhaust_sets(const Graph& graph, Among among, Index overlap, Bracket& bracket, const Deadline& deadline);

}  // namespace tannery::detail
