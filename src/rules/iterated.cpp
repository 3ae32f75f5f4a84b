// Constraints in index order, each replaced at once by the inner codeword within (d0 - 1) / 2, if there is
// one.
#include "engine/in_turn.hpp"
#include "engine/layout.hpp"
#include "engine/limits.hpp"
#include "engine/rule.hpp"

namespace tannery::detail {
namespace {

Outcome iterate(Words& words, const kernels::LocatorView& locator, Staminaa patience) {
  constexpr double kRoundsToMove = 3;
  const double constraints = words.code().constraints.count;
  Outcome outcome;
  Index settled = 0;
  for (Lanes active = words.lanes(); any(active);) {
    const Lanes correctable = words.rounds().left(active);
    const Lanes open =
        words.kernels().correct_in_turn(words.code(), locator, words.view(), active, correctable, &settled);
    outcome.failed = outcome.failed | (open - correctable);
    active = open & correctable;
    words.rounds().add(active);
    // A further round need not check the constraints that are settled.
    if (patience.gives_up(active, kRoundsToMove, 1 - settled / constraints)) return {outcome.failed, active};
  }
  return outcome;
}

}  // namespace

Rule prepare_iterated(const TannerCode& code, const DecoderOptions& options) {
  const PlaneLocator locator(code.inner(), code.inner().radius());
  const auto on_planes = [=](Words&) -> PlaneRule {
    return [=](Words& words, Staminaa patience) { return iterate(words, locator.view(), patience); };
  };
  const auto alone = [=]() -> LoneRule {
    return [&inner = locator.alone()](LoneWord& word) {
      for (; word.unsatisfied() != 0 && word.has_rounds_left(); ++word.rounds) correct_in_turn(word, inner);
      return true;
    };
  };
  return {.rounds = round_limit(code, options),
          .on_planes = on_planes,
          .alone = alone,
          .most_alone = 6,
          .resumes = true};
}

}  // namespace tannery::detail
