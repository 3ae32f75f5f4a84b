// The inner decoders on one word alone, as the kernel correct_in_turn runs them on planes.
#pragma once

#include "code/limits.hpp"
#include "code/locator.hpp"
#include "engine/lone_word.hpp"

namespace tannery::detail {

/// Replaces an unsatisfied constraint by the inner codeword within the locator's radius, if there is one.
/// Returns how many bits that changed.
inline Index correct_constraint(LoneWord& word, const Locator& locator, Index u) {
  Index wrong[kMaxInnerLength / 2];
  const Index count = locator.locate(word.syndromes()[u].data(), wrong);
  const std::span<const Index> variables = word.edges().graph().rows()[u];
  for (Index i = 0; i < count; ++i) word.flip(variables[wrong[i]]);
  return count;
}

/// That for each constraint from `first` up to `end`, in index order.
inline void correct_in_turn(LoneWord& word, const Locator& locator, Index first = 0, Index end = kNone) {
  end = std::min(end, word.syndromes().rows());
  for (Index u = first; u < end && word.unsatisfied() != 0; ++u) {
    if (!word.satisfies(u)) correct_constraint(word, locator, u);
  }
}

}  // namespace tannery::detail
