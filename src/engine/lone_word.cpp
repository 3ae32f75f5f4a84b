#include "engine/lone_word.hpp"

#include <utility>

namespace tannery::detail {

LoneWord::LoneWord(const EdgeTable& edges, const kernels::Table& table)
    : edges_(edges), kernels_(table), syndromes_(edges.graph().constraints(), edges.columns().columns()) {
  flips_.reserve(std::size_t{4} * syndromes_.rows() + 8192);
}

void LoneWord::start() {
  flips_.clear();
  last_flips_ = {};
  if (is_short()) {
    unsatisfied_ = kernels_.count_nonzero(syndromes_[0].data(), syndromes_.rows());
    return;
  }
  unsatisfied_ = 0;
  for (Index u = 0; u < syndromes_.rows(); ++u) unsatisfied_ += Index{!satisfies(u)};
}

void LoneWord::add_long_column(Index u, Index coordinate) {
  unsatisfied_ += Index{is_zero(syndromes_[u])};
  add_to(syndromes_[u], edges_.columns()[coordinate]);
  unsatisfied_ -= Index{is_zero(syndromes_[u])};
}

Index LoneWord::unsatisfied_after(std::span<const Index> variables) {
  add_columns(variables, [](Index) {});
  const Index after = unsatisfied_;
  add_columns(variables, [](Index) {});
  return after;
}

void LoneWord::settle() { flip(std::exchange(last_flips_, {})); }

}  // namespace tannery::detail
