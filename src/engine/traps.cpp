#include "engine/traps.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "base/elimination.hpp"
#include "batch/backend.hpp"

namespace tannery::detail {

Traps::Traps(const InnerCode& inner, Index radius) {
  const Index length = inner.length;
  if (length > 64 || inner.checks.rows() > kernels::kMostTrapRows) return;
  // Each set avoids the coordinates that the earlier ones have used most.
  const Index dimension = length - inner.checks.rows();
  std::vector<Index> uses(length);
  std::vector<Index> order(length);
  std::iota(order.begin(), order.end(), 0);
  while (traps_.size() < std::min<Index>((length + dimension - 1) / dimension, 4)) {
    std::ranges::stable_sort(order, std::greater(), [&](Index i) { return uses[i]; });
    traps_.push_back(systematic_form(inner.checks, order));
    for_each_one({&traps_.back().information, 1}, [&](Index i) { ++uses[i]; });
  }
  if (!cover(0, 0, radius, length)) return;
  for (Trap& trap : traps_) {
    if (!trap.guesses.empty()) views_.push_back(tabulate(trap, length, radius));
  }
}

/// The pivots are the first coordinates in `order` that can be.
Traps::Trap Traps::systematic_form(const BitMatrix& checks, const std::vector<Index>& order) {
  const Index length = checks.columns();
  BitMatrix matrix = checks.transposed().select_rows(order).transposed().with_identity();
  Trap trap;
  trap.information = ~Set{0} >> (64 - length);
  for (const Index pivot : eliminate(matrix, Form::reduced, length)) {
    Set row = 0;
    for_each_one(matrix[static_cast<Index>(trap.rows.size())], [&](Index column) {
      if (column < length) row |= Set{1} << order[column];
      if (column >= length) trap.reduction.entries.push_back(column - length);
    });
    trap.reduction.close();
    trap.rows.push_back(row);
    trap.pivots.push_back(order[pivot]);
    trap.information ^= Set{1} << order[pivot];
  }
  return trap;
}

bool Traps::cover(Set errors, Index first, Index more, Index length) {
  constexpr Index kMostPatterns = 1 << 16;
  const auto is_guessed = [&](const Trap& trap) {
    return std::ranges::count(trap.guesses, errors & trap.information) != 0;
  };
  if (std::ranges::none_of(traps_, is_guessed)) {
    Trap& lightest = *std::ranges::min_element(
        traps_, {}, [&](const Trap& trap) { return std::popcount(errors & trap.information); });
    lightest.guesses.push_back(errors & lightest.information);
    ++guesses_;
  }
  if (guesses_ > kernels::kMostGuesses || ++patterns_ > kMostPatterns) return false;
  for (Index i = first; more != 0 && i < length; ++i) {
    if (!cover(errors | Set{1} << i, i + 1, more - 1, length)) return false;
  }
  return true;
}

kernels::TrapView Traps::tabulate(Trap& trap, Index length, Index radius) {
  const auto rows = static_cast<Index>(trap.rows.size());
  Lists changed;  // by guess: its own coordinates, and the pivots at which it turns the syndrome
  for (const Set guess : trap.guesses) {
    trap.spare.push_back(static_cast<std::uint8_t>(radius - std::popcount(guess)));
    for_each_one({&guess, 1}, [&](Index i) { changed.entries.push_back(i); });
    for (Index row = 0; row < kernels::trap_rows(rows); ++row) {
      const bool turns = row < rows && std::popcount(trap.rows[row] & guess) % 2 == 1;
      trap.picks.push_back(static_cast<std::uint8_t>(2 * row + Index{turns}));
      if (turns) changed.entries.push_back(trap.pivots[row]);
    }
    changed.close();
  }
  trap.changes = changed.inverted(length);
  return {view_of(trap.reduction), trap.pivots.data(), changed.size(),
          trap.picks.data(),       trap.spare.data(),  view_of(trap.changes)};
}

}  // namespace tannery::detail
