// Walking over the variables or the checks of a parity code, with loops unrolled for each usual degree.
#pragma once

#include "kernels/counter.hpp"

namespace tannery::kernels::TANNERY_ISA {

inline constexpr Index kUnrolledDegree = 12;

/// Calls `use(degree, for_each)` for each run of variables. `for_each(visit)` then calls
/// `visit(plane, constraints)` for each variable of the run.
template <class Use>
TANNERY_INLINE void for_each_run(const CodeView& code, Use use) {
  const Offset* first = code.records;
  for (Index r = 0; r < code.run_count; ++r) {
    const DegreeRun run = code.runs[r];
    const Offset* const last = first + std::size_t{run.count} * (run.degree + 1);
    with_constant<1, kUnrolledDegree>(run.degree, [&](auto degree) {
      use(degree, [&](auto visit) {
        for (const Offset* record = first; record != last; record += degree + 1)
          visit(index_of(record[0]), record + 1);
      });
    });
    first = last;
  }
}

/// Calls `use(plane, constraints, degree)` for each variable that has constraints, in index order.
template <class Use>
TANNERY_INLINE void for_each_variable(const CodeView& code, Use use) {
  for_each_run(code, [&](auto degree, auto for_each) {
    for_each([&](Index p, const Offset* constraints) { use(p, constraints, degree); });
  });
}

/// Calls `use(u, planes of its variables, degree)` for each check, in index order.
template <class Use>
TANNERY_INLINE void for_each_check(const CodeView& code, Use use) {
  const SlotsView checks = code.constraints;
  const Offset* variables = checks.entries;
  for (Index u = 0; u < checks.count;) {
    with_constant<3, 8>(checks.starts[u + 1] - checks.starts[u], [&](auto degree) {
      do {
        use(u++, variables, degree);
        variables += degree;
      } while (u < checks.count && checks.starts[u + 1] - checks.starts[u] == degree);
    });
  }
}

template <class Item, Index Count>
struct Registers {
  Item items[Count];
  TANNERY_INLINE Item operator[](Index i) const { return items[i]; }
};

/// Works out `item_at(i)` for each i in order, and returns the results as an array. They stay in registers
/// if their number is a constant, and go to `spill` otherwise.
template <Index Count, class Item, class ItemAt>
TANNERY_INLINE auto remember(Constant<Count> /*count*/, Item* /*spill*/, ItemAt item_at) {
  return [&]<Index... I>(std::integer_sequence<Index, I...>) {
    return Registers<Item, Count>{{item_at(I)...}};
  }
  (std::make_integer_sequence<Index, Count>{});
}

template <class Item, class ItemAt>
TANNERY_INLINE const Item* remember(Index count, Item* spill, ItemAt item_at) {
  for (Index i = 0; i < count; ++i) spill[i] = item_at(i);
  return spill;
}

}  // namespace tannery::kernels::TANNERY_ISA
