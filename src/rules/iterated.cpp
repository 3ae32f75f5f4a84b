// Constraints in index order, each replaced at once by the inner codeword within (d0 - 1) / 2, if there is
// one.
#include "rules/iterated.hpp"

#include <bit>
#include <optional>

#include "batch/backend.hpp"
#include "engine/in_turn.hpp"
#include "engine/limits.hpp"
#include "engine/plane_locator.hpp"

namespace tannery::detail {
namespace {

class IteratedOnPlanes {
 public:
  IteratedOnPlanes(const Graph& graph, PlaneLocator locator, std::optional<Guard> guard, const Words& words)
      : locator_(std::move(locator)),
        graph_(graph),
        marks_(words.outgrows_cache() ? graph.constraints() : 0),
        guard_(guard),
        // A counter's top bit only says that it ran over.
        width_(guard_
                   ? static_cast<Index>(std::bit_width(std::max({guard_->far, guard_->early, Index{15}}))) + 1
                   : 0),
        counts_(width_, words.kernels().lanes) {}

  Outcome operator()(Words& words, Patience patience) {
    if (!guard_) return iterate(words, patience, nullptr);
    const Guard& guard = *guard_;
    kernels::Watch watch{.rows = guard.rows,
                         .early = guard.early,
                         .far = guard.far,
                         .width = width_,
                         .flips = counts_.data(),
                         .lanes = words.lanes() - words.resumed(),
                         .moved_far = {}};
    Outcome outcome = iterate(words, patience, &watch);
    outcome.failed = outcome.failed | (watch.moved_far - outcome.unfinished);
    return outcome;
  }

 private:
  /// A watched word that waits must start again, since its count is lost.
  Outcome iterate(Words& words, Patience patience, kernels::Watch* watch) {
    constexpr double kRoundsToMove = 3;
    const double constraints = words.code().constraints.count;
    std::ranges::fill(marks_, 0);
    kernels::Turns turns{.marks = marks_.empty() ? nullptr : marks_.data(),
                         .columns = view_of(graph_.columns()),
                         .degree = common_degree(graph_)};
    Outcome outcome;
    Index rounds = 1;
    for (Lanes active = words.lanes(); any(active); ++rounds) {
      const Lanes correctable = words.rounds().left(active);
      const Lanes open = words.kernels().correct_in_turn(words.code(), locator_.view(), words.view(), active,
                                                         correctable, turns, watch);
      outcome.failed = outcome.failed | (open - correctable);
      active = open & correctable;
      words.rounds().add(active);
      const Lanes watched = watch != nullptr ? active & watch->lanes : Lanes{};
      const double moving =
          kRoundsToMove + static_cast<double>(rounds) * count(watched) / std::max(count(active), Index{1});
      // A further round need not check the constraints that are settled.
      if (!patience.gives_up(active, moving, 1 - turns.settled / constraints)) continue;
      for_each_lane(watched,
                    [&](Index lane) { words.rounds().set(lane, words.rounds().spent(lane) - rounds); });
      return {outcome.failed, active};
    }
    return outcome;
  }

  PlaneLocator locator_;
  const Graph& graph_;
  std::vector<std::uint8_t> marks_;
  std::optional<Guard> guard_;
  Index width_;
  Planes counts_;  // the guard's
};

bool iterate_alone(LoneWord& word, const Locator& locator, const std::optional<Guard>& guard) {
  bool is_watched = false;
  if (guard && word.unsatisfied() != 0 && word.has_rounds_left()) {
    is_watched = starts_quietly(word, locator, *guard);
    correct_in_turn(word, locator, guard->rows);
    ++word.rounds;
  }
  for (; word.unsatisfied() != 0 && word.has_rounds_left(); ++word.rounds) correct_in_turn(word, locator);
  return !guard || !is_watched || word.flips().size() < guard->far;
}

Rule iterated_rule(const TannerCode& code, const DecoderOptions& options, const std::optional<Guard>& guard) {
  const PlaneLocator locator(code.inner(), code.inner().radius());
  const auto on_planes = [=, &code](Words& batch) -> PlaneRule {
    return IteratedOnPlanes(code.graph(), locator, guard, batch);
  };
  const auto alone = [=]() -> LoneRule {
    return [=, &inner = locator.alone()](LoneWord& word) { return iterate_alone(word, inner, guard); };
  };
  // Berlekamp and Massey's algorithm on one word costs a good part of what it does on 64.
  const Index most_alone = code.inner().bch && code.inner().radius() > 2 ? 2 : 6;
  return {.rounds = round_limit(code, options),
          .on_planes = on_planes,
          .alone = alone,
          .most_alone = most_alone,
          .resumes = true};
}

}  // namespace

bool starts_quietly(LoneWord& word, const Locator& locator, const Guard& guard) {
  correct_in_turn(word, locator, 0, guard.rows);
  return word.flips().size() <= guard.early;
}

Rule prepare_iterated(const TannerCode& code, const DecoderOptions& options) {
  return iterated_rule(code, options, std::nullopt);
}

Rule prepare_guarded_iterated(const TannerCode& code, const DecoderOptions& options, const Guard& guard) {
  return iterated_rule(code, options, guard);
}

}  // namespace tannery::detail
