// Which constraints a round of the iterated rule must check: all but those that have been found satisfied, in
// every active lane, since their variables last changed.
#pragma once

#include "kernels/inner.hpp"

namespace tannery::kernels::TANNERY_ISA {

/// Takes any change for one that touches every constraint. It only counts how many have been satisfied in a
/// row.
class EveryTurn {
 public:
  EveryTurn(const CodeView& code, const InnerDecoder& inner, Turns& turns)
      : count_(code.constraints.count), inner_(inner), turns_(turns) {}

  /// The first that needs a check from u on, or the number of constraints.
  [[nodiscard]] Index next(Index u) const { return turns_.settled < count_ ? u : count_; }
  [[nodiscard]] Plane check(Index u) const { return inner_.check(u); }
  void found_satisfied(Index /*u*/) { ++turns_.settled; }
  void correct(Index u, const LocatorView& locator, Plane /*unsatisfied*/, Plane wanted, Counter* flips) {
    turns_.settled = 0;
    if (any(wanted)) inner_.correct(u, locator, wanted, flips);
  }

 private:
  Index count_;
  const InnerDecoder& inner_;
  Turns& turns_;
};

/// For a batch outside the cache, where a check is mostly waiting for memory. A change in few lanes marks
/// just the constraints that it touches.
class MarkedTurns {
 public:
  MarkedTurns(const CodeView& code, const InnerDecoder& inner, Turns& turns)
      : code_(code), inner_(inner), turns_(turns) {}

  Index next(Index u) {
    if (turns_.settled < code_.constraints.count) return u;
    while (u < code_.constraints.count && turns_.marks[u] == 0) ++u;
    return u;
  }
  Plane check(Index u) {
    turns_.marks[u] = 0;
    inner_.prefetch(next(u + 1));
    return inner_.check_in_cache(u, inner_.syndrome());
  }
  void found_satisfied(Index /*u*/) { turns_.settled += Index{turns_.settled < code_.constraints.count}; }

  void correct(Index u, const LocatorView& locator, Plane unsatisfied, Plane wanted, Counter* flips) {
    if (count_lanes(wanted) > code_.inner.slots / 2) {
      turns_.settled = 0;
      return inner_.correct(u, locator, wanted, flips);
    }
    if (any(wanted)) unsatisfied &= change_and_mark(u, inner_.locate(locator, wanted, flips));
    turns_.marks[u] = any(unsatisfied) ? 1 : 0;
    found_satisfied(u);
  }

 private:
  /// Returns the lanes in which u is unsatisfied afterwards.
  Plane change_and_mark(Index u, Plane found) {
    Index changed[kMaxInnerLength + 1];
    Index count = 0;
    for (Index z = 0; z < code_.inner.slots; ++z) {
      changed[count] = z;
      count += Index{any(inner_.errors()[z] & found)};
    }
    const ListsView columns = turns_.columns;
    const auto start_of = [=, degree = turns_.degree](Index v) {
      return degree != 0 ? v * degree : columns.starts[v];
    };
    for (Index i = 0; i < count; ++i) {
      const Index plane = index_of(inner_.slots(u)[changed[i]]);
      inner_.word()[plane] ^= inner_.errors()[changed[i]] & found;
      changed[i] = variable_at(plane);
      __builtin_prefetch(columns.entries + start_of(changed[i]));
    }
    // It is checked again now, while its planes are at hand and the lists are on their way.
    const Plane left = inner_.check_in_cache(u, inner_.syndrome());
    std::uint8_t* const marks = turns_.marks;
    for (Index i = 0; i < count; ++i) {
      for (Index e = start_of(changed[i]), end = start_of(changed[i] + 1); e != end; ++e)
        marks[columns.entries[e]] = 1;
    }
    return left;
  }

  const CodeView& code_;
  const InnerDecoder& inner_;
  Turns& turns_;
};

}  // namespace tannery::kernels::TANNERY_ISA
