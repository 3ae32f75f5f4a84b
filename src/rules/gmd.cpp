#include "rules/gmd.hpp"

#include <algorithm>
#include <memory>

#include "engine/in_turn.hpp"
#include "engine/plane_locator.hpp"
#include "engine/rule.hpp"

namespace tannery::detail {

Gmd::Gmd(const TannerCode& code, const Grid& grid, const Locator& locator)
    : graph_(code.graph()),
      grid_(grid),
      locator_(locator),
      d0_(code.inner().distance),
      row_weights_(grid.lines()),
      weights_(code.inner().length),
      syndrome_((code.inner().checks.rows() + 63) / 64) {
  for (std::vector<Index>* list : {&unsure_, &changes_, &best_}) list->reserve(weights_.size() + d0_);
}

void Gmd::run(LoneWord& word) {
  for (const Index row : grid_.rows) {
    row_weights_[row] = d0_;
    if (word.satisfies(row)) continue;
    const Index changed = correct_constraint(word, locator_, row);
    row_weights_[row] = changed == 0 ? 0 : d0_ - 2 * changed;
  }
  for (const Index column : grid_.columns) {
    if (!word.satisfies(column)) decode_column(word, column);
  }
}

void Gmd::decode_column(LoneWord& word, Index column) {
  const std::span<const Index> variables = graph_.rows()[column];
  unsure_.clear();
  for (Index i = 0; i < variables.size(); ++i) {
    weights_[i] = row_weights_[crossing_line(graph_, variables[i], column)];
    if (weights_[i] < d0_) unsure_.push_back(i);
  }
  // Fewer than d0 can be erased.
  const auto most = std::min<std::ptrdiff_t>(std::ssize(unsure_), d0_);
  std::ranges::partial_sort(unsure_, unsure_.begin() + most, {}, [&](Index i) { return weights_[i]; });
  best_.clear();
  Index least = kNone;
  for (Index erased = 0; erased < d0_ && erased <= unsure_.size() && least != 0; ++erased) {
    const bool is_threshold =
        erased == 0 || erased == unsure_.size() || weights_[unsure_[erased - 1]] < weights_[unsure_[erased]];
    if (!is_threshold || !decode_with_erasures(word, column, erased)) continue;
    Index weight = 0;
    for (const Index i : changes_) weight += weights_[i];
    if (weight >= least) continue;
    least = weight;
    best_.swap(changes_);
  }
  for (const Index i : best_) word.flip(variables[i]);
}

// Either the erased bits as they are or their opposites are at least half right.
bool Gmd::decode_with_erasures(const LoneWord& word, Index column, Index erased) {
  const std::span<const Index> erasures = std::span(unsure_).first(erased);
  std::ranges::copy(word.syndromes()[column], syndrome_.begin());
  changes_.clear();
  for (int attempt = 0; attempt < (erased == 0 ? 1 : 2); ++attempt) {
    if (attempt == 1) {
      changes_.assign(erasures.begin(), erasures.end());
      for (const Index i : erasures) add_to(syndrome_, word.edges().columns()[i]);
      if (is_zero(syndrome_)) return true;
    }
    Index wrong[kMaxInnerLength / 2];
    const std::span<const Index> found(wrong, locator_.locate(syndrome_.data(), wrong));
    const auto errors =
        std::ranges::count_if(found, [&](Index i) { return std::ranges::count(erasures, i) == 0; });
    if (found.empty() || 2 * errors + erased >= d0_) continue;
    for (const Index i : found) {
      if (std::erase(changes_, i) == 0) changes_.push_back(i);
    }
    return true;
  }
  return false;
}

Rule prepare_gmd(const TannerCode& code, const DecoderOptions& /*options*/) {
  const auto grid = std::make_shared<const Grid>(find_grid(code.graph()).value_or(Grid{}));
  const PlaneLocator locator(code.inner(), code.inner().radius());
  const auto alone = [=, &code]() -> LoneRule {
    return [gmd = Gmd(code, *grid, locator.alone())](LoneWord& word) mutable {
      if (word.unsatisfied() == 0 || !word.has_rounds_left()) return true;
      gmd.run(word);
      ++word.rounds;
      return true;
    };
  };
  return {.rounds = 1, .alone = alone};
}

}  // namespace tannery::detail
