#include "paper/quick_word.hpp"

namespace tannery::detail {
namespace {

/// The kernels list constraints in numbers of the same size.
Index unit_for(Index bits, Index constraints) {
  if (bits > 32) return 2;
  return bits > 16 || constraints > 0xFF00 ? 1 : 0;
}

}  // namespace

QuickWord::QuickWord(const PaperSetup& setup)
    : unit_(unit_for(setup.code.inner().checks.rows(), setup.code.graph().constraints())) {
  const Graph& graph = setup.code.graph();
  const Index padded = (graph.constraints() + 63) / 64 * 64;
  const Index most_votes = graph.variable_degrees().most;
  const std::size_t bytes = std::size_t{padded} * 2 << unit_;
  syndromes_.resize(4 * bytes + 64);
  received_.resize(padded + 64);
  tally_.resize(graph.variables());
  voted_.resize(padded + 8);
  flips_.resize(std::size_t{6} * padded + 8192);
  view_ = {.edges = {},
           .rows = graph.rows().entries.data(),
           .length = setup.code.inner().length,
           .pairs = setup.votes.value().view(),
           .constraints = padded,
           .most_votes = most_votes,
           .syndromes = syndromes_.data(),
           .best = &syndromes_[bytes],
           .trial = &syndromes_[2 * bytes],
           .listed = &syndromes_[3 * bytes],
           .tally = tally_.data(),
           .voted = voted_.data(),
           .received = received_.data()};
}

void QuickWord::load(const LoneWord& word) {
  kernels_ = &word.kernels().lone_votes[unit_];
  view_.edges = word.edges().view();
  kernels_->load(view_, word.syndromes()[0].data(), word.syndromes().rows());
  flip_count_ = 0;
}

}  // namespace tannery::detail
