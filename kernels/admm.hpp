// Linear programming by ADMM. It looks for the cheapest errors x in [0, 1]^n whose part at each check lies in
// the convex hull of the patterns with that check's syndrome. Each edge has a copy z of its x, and a scaled
// multiplier u.
#pragma once

#include "kernels/admm_api.hpp"
#include "kernels/reals.hpp"
#include "kernels/walks.hpp"

namespace tannery::kernels::TANNERY_ISA {

inline constexpr float kPenalty = 2;        // mu
inline constexpr float kRelaxation = 1.9F;  // rho

struct Relaxed {
  Reals x;
  Reals pull;      ///< the sum of z - u over its edges
  Integers slack;  ///< its cost plus its multipliers
};
static_assert(sizeof(Relaxed) == kAdmmVariableItems * kPlaneBytes);

TANNERY_INLINE Integers* integers_at(std::int32_t* memory) { return reinterpret_cast<Integers*>(memory); }
TANNERY_INLINE const Integers* integers_at(const std::int32_t* memory) {
  return reinterpret_cast<const Integers*>(memory);
}

/// Bit i of a packed array, as a mask.
TANNERY_INLINE Integers mask_of_bit(const std::int32_t* packed, Index i) {
  return (integers_at(packed)[i / 8] & 0x80 >> i % 8) != 0;
}

TANNERY_INLINE Reals clipped(Reals numbers) { return lesser(greater(numbers, Reals{}), all_equal_to(1)); }
TANNERY_INLINE Reals reflected(Reals numbers, Integers where) { return where ? 1 - numbers : numbers; }

/// The largest y.z over the patterns z with a check's syndrome: it takes the positive y, and if their number
/// has the wrong parity, gives up the least magnitude.
struct BestPattern {
  Integers wrong_parity;
  Integers positives{};
  Integers least = Integers{} + INT32_MAX;

  TANNERY_INLINE void hear(Integers y) {
    wrong_parity ^= y > 0;
    positives += greater(y, Integers{});
    least = lesser(least, greater(y, -y));
  }
  [[nodiscard]] TANNERY_INLINE Integers value() const { return positives - (wrong_parity & least); }
};

/// Of the hull's facets, only the one that cuts off the nearest corner of the wrong parity can be violated.
/// Puts that corner's ones in `corner`, and returns how far each coordinate must move away from it.
template <class Degree>
TANNERY_INLINE Reals find_cut(const Reals* v, Degree degree, Integers syndrome, Integers* corner, Reals* w) {
  Integers wrong_parity = syndrome;
  Reals least_sure = all_equal_to(-__builtin_inff());
  for (Index i = 0; i < degree; ++i) {
    wrong_parity ^= v[i] > 0.5F;
    w[i] = lesser(v[i], 1 - v[i]);
    least_sure = greater(least_sure, w[i]);
  }
  Reals distance{};
  for (Index i = 0; i < degree; ++i) {
    const Integers toggled = ~wrong_parity & (w[i] == least_sure);
    wrong_parity |= toggled;
    corner[i] = (v[i] > 0.5F) ^ toggled;
    w[i] = reflected(v[i], corner[i]);
    distance += clipped(w[i]);
  }
  const Integers outside = distance < 1;
  if (!any(outside)) return Reals{};
  sort_descending(w, degree);
  Reals sum{};
  Reals move = all_equal_to(__builtin_inff());
  for (Index k = 0; k < degree; ++k) {
    sum += w[k];
    move = lesser(move, (1 - sum) / static_cast<float>(k + 1));
  }
  return only_where(outside, move);
}

template <Index Degree>
struct Room {
  Reals items[3 * Degree];
};
/// Three registers for each of a check's variables.
template <Index Degree>
TANNERY_INLINE Room<Degree> room_for(Constant<Degree> /*degree*/, Reals* /*spill*/) {
  return {};
}
struct SpilledRoom {
  Reals* items;
};
TANNERY_INLINE SpilledRoom room_for(Index /*degree*/, Reals* spill) { return {spill}; }

/// Projects at every check. An edge keeps only (1 - rho) z + u, and the rest goes to its variable at once.
TANNERY_INLINE void update_checks(const CodeView& code, const AdmmView& seats, bool certifying,
                                  ExactSum& gap) {
  auto* const relaxed = reinterpret_cast<Relaxed*>(seats.variables);
  auto* edges = reinterpret_cast<Reals*>(seats.edges);
  const Integers kept = *integers_at(seats.kept);
  const Reals most = all_equal_to(seats.largest_multiplier);
  for_each_check(code, [&](Index check, const Offset* variables, auto degree) {
    auto room = room_for(degree, reinterpret_cast<Reals*>(seats.scratch));
    Reals* const v = room.items;
    auto* const corner = reinterpret_cast<Integers*>(v + degree);
    for (Index i = 0; i < degree; ++i)
      v[i] = kRelaxation * at(relaxed, variables[i]).x + only_where(kept, edges[i]);
    const Integers syndrome = mask_of_bit(seats.syndromes, check);
    const Reals move = find_cut(v, degree, syndrome, corner, v + 2 * degree);
    for (Index i = 0; i < degree; ++i) {
      const Reals z = reflected(clipped(reflected(v[i], corner[i]) + move), corner[i]);
      const Reals u = v[i] -= z;
      edges[i] = (1 - kRelaxation) * z + u;
      at(relaxed, variables[i]).pull += z - u;
    }
    edges += degree;
    if (!certifying) return;
    BestPattern best{syndrome};
    for (Index i = 0; i < degree; ++i) {
      const Reals scaled = lesser(greater(v[i] * (kPenalty * kAverageCost), -most), most);
      const Integers y = __builtin_convertvector(scaled, Integers);
      best.hear(y);
      at(relaxed, variables[i]).slack += y;
    }
    gap.add(-best.value());
  });
}

/// Also rounds x to the errors, where none are `found` yet.
TANNERY_INLINE void update_variables(const AdmmView& seats, Integers found) {
  const Integers kept = *integers_at(seats.kept);
  for (Index first = 0; first < seats.length; first += 8) {
    Integers rounded{};
    for (Index i = 0; i < 8; ++i) {
      Relaxed& variable = reinterpret_cast<Relaxed*>(seats.variables)[place(first) + i];
      const Integers cost = integers_at(seats.costs)[place(first) + i];
      const Reals push = __builtin_convertvector(cost, Reals) * (1 / (kPenalty * kAverageCost));
      variable = {clipped((only_where(kept, variable.pull) - push) / seats.degrees[first + i]), Reals{},
                  cost};
      rounded = rounded + rounded - (variable.x > 0.5F);
    }
    Integers& errors = integers_at(seats.errors)[first / 8];
    errors = found ? errors : rounded;
  }
}

/// The seats of `among` in which x rounds to errors with the syndromes.
TANNERY_INLINE Integers explains_syndromes(const CodeView& code, const AdmmView& seats, Integers among) {
  const auto* const relaxed = reinterpret_cast<const Relaxed*>(seats.variables);
  const SlotsView checks = code.constraints;
  for (Index u = 0; u < checks.count && any(among); ++u) {
    Integers fails = mask_of_bit(seats.syndromes, u);
    for (Index e = checks.starts[u]; e < checks.starts[u + 1]; ++e)
      fails ^= at(relaxed, checks.entries[e]).x > 0.5F;
    among &= ~fails;
  }
  return among;
}

}  // namespace tannery::kernels::TANNERY_ISA
