// What `auto` runs for any inner code but parity: `iterated`, then `gmd` on a grid, then `anchor`.
// docs/guarantees.md shows that it has the radii of the first two.
#include <memory>
#include <optional>

#include "engine/in_turn.hpp"
#include "engine/limits.hpp"
#include "rules/anchor.hpp"
#include "rules/cascade.hpp"
#include "rules/gmd.hpp"
#include "rules/iterated.hpp"
#include "rules/table.hpp"

namespace tannery::detail {
namespace {

/// Doubts every word that lies within gmd's radius of another codeword than `iterated` found, and few others.
Guard guard_for(const TannerCode& code, const Grid& grid) {
  const Index d0 = code.inner().distance;
  const Index t = code.inner().radius();
  const Index wrong_rows = code.graph().variable_degrees().most == 2 ? d0 - t : t + 1;
  const auto leading_rows = std::ranges::lower_bound(grid.rows, grid.columns.front()) - grid.rows.begin();
  return {static_cast<Index>(leading_rows), gmd_radius(d0) - wrong_rows * std::min(t + 1, d0 - 2 * t),
          d0 * d0 - gmd_radius(d0)};
}

/// For a word that `iterated` has failed, or decoded in doubt. The answer of `gmd` wins if it is within the
/// radius.
class SecondOpinion {
 public:
  SecondOpinion(const TannerCode& code, const Grid& grid, const Locator& locator, Index iterated_rounds)
      : grid_(grid),
        locator_(locator),
        guard_(guard_for(code, grid)),
        gmd_(code, grid, locator),
        radius_(gmd_radius(code.inner().distance)),
        iterated_rounds_(iterated_rounds),
        flipped_(code.graph().variables()) {}

  bool operator()(LoneWord& word) {
    if (std::ranges::count_if(grid_.rows, [&](Index row) { return !word.satisfies(row); }) > radius_) {
      // No codeword is within the radius, so a word that was doubted keeps its answer.
      const bool may_be_doubted = starts_quietly(word, locator_, guard_);
      word.undo(0);
      return may_be_doubted && iterate_again(word);
    }
    const bool decoded = iterate_again(word);
    if (decoded && distance(word) <= radius_) return true;
    word.undo(0);
    gmd_.run(word);
    if (word.unsatisfied() == 0 && distance(word) <= radius_) {
      ++word.rounds;
      return true;
    }
    word.undo(0);
    return decoded && iterate_again(word);
  }

 private:
  /// Its rounds have been counted already.
  bool iterate_again(LoneWord& word) const {
    for (Index round = 0; round < iterated_rounds_ && word.unsatisfied() != 0; ++round) {
      const std::size_t before = word.flips().size();
      correct_in_turn(word, locator_);
      if (word.flips().size() == before) break;
    }
    return word.unsatisfied() == 0;
  }

  Index distance(const LoneWord& word) {
    for (const Index v : word.flips()) flipped_[v].flip();
    Index count = 0;
    for (const Index v : word.flips()) {
      count += Index{flipped_[v]};
      flipped_[v] = false;
    }
    return count;
  }

  const Grid& grid_;
  const Locator& locator_;
  Guard guard_;
  Gmd gmd_;
  Index radius_;
  Index iterated_rounds_;
  std::vector<bool> flipped_;  // false between calls
};

}  // namespace

std::vector<Stage> tanner_cascade(const TannerCode& code, const DecoderOptions& options) {
  const Index usual = round_limit(code, {});
  if (code.inner().radius() == 0 || options.max_rounds.value_or(kNone) <= usual)
    return {named_stage({.algorithm = strongest_for(code.inner()), .max_rounds = options.max_rounds})};

  const Index first_rounds = std::max(usual, options.max_rounds.value_or(0) / 2);
  std::vector<Stage> stages = {named_stage({.algorithm = Algorithm::iterated, .max_rounds = first_rounds})};
  // Its tables are built once for both later stages, and only if those are prepared.
  const auto locator = [shared = std::make_shared<std::optional<PlaneLocator>>()](const InnerCode& inner) {
    return *shared ? **shared : shared->emplace(inner, inner.radius());
  };
  if (std::optional<Grid> found = find_grid(code.graph()); found && found->rows_first) {
    const auto grid = std::make_shared<const Grid>(std::move(*found));
    stages[0].prepare = [=](const TannerCode& tanner, const DecoderOptions& own) {
      return prepare_guarded_iterated(tanner, own, guard_for(tanner, *grid));
    };
    stages.push_back(
        {{.algorithm = Algorithm::gmd}, [=](const TannerCode& tanner, const DecoderOptions&) {
           return Rule{.rounds = 1,
                       .alone = [&tanner, grid, first_rounds, inner = locator(tanner.inner())]() -> LoneRule {
                         return SecondOpinion(tanner, *grid, inner.alone(), first_rounds);
                       }};
         }});
  }
  stages.push_back(
      {{.algorithm = Algorithm::anchor}, [=](const TannerCode& tanner, const DecoderOptions& own) {
         return anchor_rule(tanner, own, locator(tanner.inner()));
       }});
  return stages;
}

}  // namespace tannery::detail
