#include "rules/anchor.hpp"

#include <algorithm>

#include "code/limits.hpp"
#include "engine/limits.hpp"

namespace tannery::detail {

Anchors::Anchors(const TannerCode& code, const Locator& locator)
    : graph_(code.graph()),
      locator_(locator),
      radius_(code.inner().radius()),
      constraints_(graph_.constraints()),
      flipped_(constraints_.size() * radius_) {
  marked_.reserve(std::size_t{radius_} * graph_.variable_degrees().most);
}

void Anchors::run(LoneWord& word, Index rounds) {
  std::ranges::fill(constraints_, Constraint{});
  for (bool busy = true; busy && rounds > 0 && word.unsatisfied() != 0 && word.has_rounds_left(); --rounds) {
    busy = false;
    for (Index u = 0; u < constraints_.size() && word.unsatisfied() != 0; ++u) {
      if (constraints_[u].standing == Standing::open && !constraints_[u].stuck) busy |= take_turn(word, u);
    }
    ++word.rounds;
  }
}

void Anchors::finish(LoneWord& word, Index rounds) {
  for (bool busy = true; busy && rounds > 0 && word.unsatisfied() != 0 && word.has_rounds_left(); --rounds) {
    const std::size_t before = word.flips().size();
    for (Index u = 0; u < constraints_.size(); ++u) {
      if (constraints_[u].stuck || word.satisfies(u)) continue;
      word.flip(locate(word, u), [&](Index touched) { constraints_[touched].stuck = false; });
    }
    busy = word.flips().size() != before;
    ++word.rounds;
  }
}

std::span<const Index> Anchors::locate(const LoneWord& word, Index u) {
  Index room[kMaxInnerLength / 2];
  const std::span<Index> coordinates(room, locator_.locate(word.syndromes()[u].data(), room));
  constraints_[u].stuck = coordinates.empty();
  std::ranges::sort(coordinates);
  const std::span<Index> wrong(&flipped_[std::size_t{u} * radius_], coordinates.size());
  std::ranges::transform(coordinates, wrong.begin(), [&](Index i) { return graph_.rows()[u][i]; });
  return wrong;
}

bool Anchors::take_turn(LoneWord& word, Index u) {
  Constraint& self = constraints_[u];
  const std::span<const Index> wrong = word.satisfies(u) ? std::span<const Index>() : locate(word, u);
  if (self.stuck) return false;
  marked_.clear();
  for (const Index v : wrong) {
    for (const auto [other, coordinate] : word.edges().of(v)) {
      Constraint& anchor = constraints_[other];
      if (anchor.standing != Standing::anchor) continue;
      if (!has_conflict(anchor)) {
        anchor.opponent = u;
        anchor.opponents_thaws = self.thaws;
        self.standing = Standing::frozen;
        ++self.conflicts;
      } else if (std::ranges::count(marked_, other) == 0) {
        marked_.push_back(other);
      }
    }
  }
  if (self.standing == Standing::open) {
    for (const Index v : wrong) flip(word, v, u);
    self.standing = Standing::anchor;
    self.flips = static_cast<std::uint16_t>(wrong.size());
  }
  for (const Index anchor : marked_) give_way(word, anchor);
  return true;
}

void Anchors::give_way(LoneWord& word, Index anchor) {
  Constraint& self = constraints_[anchor];
  if (has_conflict(self) && --constraints_[self.opponent].conflicts == 0) thaw(self.opponent);
  self.opponent = kNone;
  self.standing = Standing::frozen;
  const auto is_anchor = [&](EdgeTable::Edge edge) {
    return constraints_[edge.constraint].standing == Standing::anchor;
  };
  for (const Index v : std::span(&flipped_[std::size_t{anchor} * radius_], self.flips)) {
    if (std::ranges::none_of(word.edges().of(v), is_anchor)) flip(word, v, anchor);
  }
}

void Anchors::flip(LoneWord& word, Index v, Index by) {
  word.flip(v);
  for (const auto [u, coordinate] : word.edges().of(v)) {
    constraints_[u].stuck = false;
    if (u != by && constraints_[u].standing == Standing::frozen) thaw(u);
  }
}

void Anchors::thaw(Index u) {
  Constraint& self = constraints_[u];
  self.standing = Standing::open;
  self.conflicts = 0;
  ++self.thaws;
}

bool Anchors::has_conflict(const Constraint& anchor) const {
  return anchor.opponent != kNone && constraints_[anchor.opponent].thaws == anchor.opponents_thaws;
}

Rule anchor_rule(const TannerCode& code, const DecoderOptions& options, const PlaneLocator& locator) {
  const Index with_anchors = round_limit(code, {});
  const Index without = round_limit(code, options);
  const auto alone = [=, &code]() -> LoneRule {
    return [=, anchors = Anchors(code, locator.alone())](LoneWord& word) mutable {
      anchors.run(word, with_anchors);
      anchors.finish(word, without);
      return true;
    };
  };
  return {.alone = alone};
}

Rule prepare_anchor(const TannerCode& code, const DecoderOptions& options) {
  return anchor_rule(code, options, PlaneLocator(code.inner(), code.inner().radius()));
}

}  // namespace tannery::detail
