#pragma once

#include <vector>

#include "code/graph.hpp"

namespace tannery::detail {

/// The variables of a parity code that are not transmitted. A word holds the others, in order.
class Puncturing {
 public:
  /// Throws unless the variables are in range, and the checks can solve for them one at a time.
  Puncturing(const Graph& graph, std::vector<Index> variables);

  [[nodiscard]] bool empty() const { return variables_.empty(); }
  /// Ascending.
  [[nodiscard]] const std::vector<Index>& variables() const { return variables_; }
  [[nodiscard]] Index transmitted() const { return transmitted_; }
  /// Where a variable lies in a word. The punctured ones follow its end.
  [[nodiscard]] Index position(Index variable) const { return empty() ? variable : positions_[variable]; }

  /// solved()[i] is the sum of sources()[i], which are transmitted or solved earlier. Each comes from the
  /// first check that has it as its only unknown, which is checks()[i].
  [[nodiscard]] const std::vector<Index>& solved() const { return solved_; }
  [[nodiscard]] const Lists& sources() const { return sources_; }
  [[nodiscard]] const std::vector<Index>& checks() const { return checks_; }

 private:
  void solve(const Graph& graph, std::vector<bool> unknown);

  std::vector<Index> variables_;
  Index transmitted_;
  std::vector<Index> positions_;
  std::vector<Index> solved_;
  Lists sources_;
  std::vector<Index> checks_;
};

}  // namespace tannery::detail
