#include "reference/anchor.hpp"

#include <algorithm>

namespace tannery::reference {

bool Anchor::round(Word& x) {
  bool any = false;
  for (std::uint32_t u = 0; u < state_.size(); ++u) {
    if (state_[u] != State::open || (!code_.satisfied(x, u) && code_.changes(x, u).empty())) continue;
    turn(x, u);
    any = true;
  }
  return any;
}

void Anchor::turn(Word& x, std::uint32_t u) {
  const Indices changes = code_.changes(x, u);
  Indices marked;
  for (const std::uint32_t v : changes) {
    for (const std::uint32_t other : code_.variables[v]) {
      if (state_[other] != State::anchor) continue;
      if (opponents(other).empty()) {
        conflicts_.insert({{u, other}, {other, u}});
        state_[u] = State::frozen;
      } else if (std::ranges::find(marked, other) == marked.end()) {
        marked.push_back(other);
      }
    }
  }
  if (state_[u] != State::frozen) {
    for (const std::uint32_t v : changes) flip(x, v, u);
    flips_[u] = changes;
    state_[u] = State::anchor;
  }
  for (const std::uint32_t anchor : marked) give_way(x, anchor);
}

void Anchor::flip(Word& x, std::uint32_t v, std::uint32_t by) {
  x[v] ^= 1;
  for (const std::uint32_t u : code_.variables[v]) {
    if (u == by || state_[u] != State::frozen) continue;
    state_[u] = State::open;
    drop_conflicts(u);
  }
}

void Anchor::give_way(Word& x, std::uint32_t anchor) {
  const Indices frozen = opponents(anchor);
  drop_conflicts(anchor);
  for (const std::uint32_t u : frozen) {
    if (opponents(u).empty()) state_[u] = State::open;
  }
  state_[anchor] = State::frozen;
  for (const std::uint32_t v : flips_[anchor]) {
    if (std::ranges::none_of(code_.variables[v], [&](std::uint32_t u) { return state_[u] == State::anchor; }))
      flip(x, v, anchor);
  }
}

Indices Anchor::opponents(std::uint32_t u) const {
  Indices others;
  for (auto at = conflicts_.lower_bound({u, 0}); at != conflicts_.end() && at->first == u; ++at)
    others.push_back(at->second);
  return others;
}

void Anchor::drop_conflicts(std::uint32_t u) {
  for (const std::uint32_t other : opponents(u)) {
    conflicts_.erase({u, other});
    conflicts_.erase({other, u});
  }
}

Run anchor_run(std::optional<std::uint32_t> max_rounds, std::optional<std::uint32_t> last_rounds) {
  return [=](const PlainCode& code, Attempt& word) {
    const auto while_busy = [&](std::uint32_t limit, auto round) {
      for (std::uint32_t r = 0;
           r < limit && word.rounds < max_rounds.value_or(~0U) && !code.is_codeword(word.x); ++r) {
        ++word.rounds;
        if (!round()) break;
      }
    };
    Anchor anchor(code);
    while_busy(default_limit(code, 20), [&] { return anchor.round(word.x); });
    while_busy(last_rounds.value_or(default_limit(code, 20)), [&] {
      bool changed = false;
      for (std::size_t u = 0; u < code.constraints.size(); ++u) {
        for (const std::uint32_t v : code.changes(word.x, u)) {
          word.x[v] ^= 1;
          changed = true;
        }
      }
      return changed;
    });
  };
}

}  // namespace tannery::reference
