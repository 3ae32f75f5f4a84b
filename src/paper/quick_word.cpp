#include "paper/quick_word.hpp"

namespace tannery::detail {
namespace {

/// The kernels count constraints in numbers of the same size.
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
  syndromes_.resize(std::size_t{padded} * (most_votes + 1) * 2 << unit_);
  tally_.resize(graph.variables());
  voted_.resize(padded + 8);
  flips_.resize(std::size_t{4} * padded + 8192);
  view_ = {.edges = {},
           .rows = graph.rows().entries.data(),
           .length = setup.code.inner().length,
           .pairs = setup.votes.value().view(),
           .constraints = padded,
           .most_votes = most_votes,
           .syndromes = syndromes_.data(),
           .tally = tally_.data(),
           .voted = voted_.data()};
}

void QuickWord::load(const LoneWord& word) {
  kernels_ = &word.kernels().lone_votes[unit_];
  view_.edges = word.edges().view();
  kernels_->load(view_, word.syndromes()[0].data(), word.syndromes().rows());
  flip_count_ = 0;
}

kernels::BestFlip QuickWord::try_easy_flips() {
  voted_count_ = kernels_->count_votes(view_);
  return kernels_->try_flips(view_, voted_count_);
}

void QuickWord::easy_flip(Index m) {
  flip_count_ += kernels_->keep_flips(view_, voted_count_, m, room_for(voted_count_));
}

}  // namespace tannery::detail
