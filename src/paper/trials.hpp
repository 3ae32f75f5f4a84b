#pragma once

#include <span>
#include <vector>

#include "engine/words.hpp"
#include "kernels/descent_api.hpp"
#include "paper/setup.hpp"

namespace tannery::detail {

/// The votes of a batch, and what EasyFlip makes of its words for every m.
class Trials {
 public:
  /// Whether they would take a small part of a worker's memory.
  static bool fit(const Graph& graph, Index lanes) { return bytes(graph, lanes) <= std::size_t{32} << 20; }
  static std::size_t bytes(const Graph& graph, Index lanes) {
    return std::size_t{graph.variables()} * graph.variable_degrees().most * lanes / 8;
  }

  Trials(const PaperSetup& setup, Words& words);

  /// Algorithm 2 in these lanes, on the trials that were chosen or else on the batch's stored syndromes.
  void try_all(Words& words, const Lanes& lanes);
  /// Then: the lane's least |U|, ties going to the larger m. It goes on from that trial.
  Index choose_best(Index lane);
  /// Puts those in place of the batch's words.
  void keep_chosen(Words& words);

  /// A random round of Algorithm 5 in these lanes, on the batch's stored syndromes.
  void flip_picked(Words& words, const Lanes& lanes, std::span<const kernels::Pick> picks);

 private:
  [[nodiscard]] kernels::TrialsView view();

  const PaperSetup& setup_;
  const kernels::DescentKernels& kernels_;
  Index lanes_;
  Index c_;
  std::vector<kernels::Ballot> ballots_;
  std::vector<kernels::Offset> slots_;
  Planes marks_;
  Planes words_;
  Planes syndromes_;
  std::vector<Index> counts_;
  std::vector<Lanes> chosen_;  // by m - 1
  bool has_chosen_ = false;
};

}  // namespace tannery::detail
