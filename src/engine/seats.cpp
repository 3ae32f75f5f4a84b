#include "engine/seats.hpp"

#include <numeric>

namespace tannery::detail {

Outcome Seats::run(Words& words, SeatRule& rule, Patience patience) {
  const Lanes open = words.store_syndromes(words.lanes());
  const Lanes queued = words.rounds().left(open);
  const Lanes codewords = words.lanes() - open;
  if (!any(queued)) return {.failed = open, .nearest = codewords};
  syndromes_.take(words);
  const Outcome found = find_errors(words, queued, rule, patience);
  errors_.slice();
  words.planes().add_lanes(errors_.planes(), queued - found.unfinished);
  const Lanes failed = words.unsatisfied(open - found.unfinished);
  return {failed, found.unfinished, codewords | (found.nearest - failed)};
}

// They take the most rounds, and would otherwise be left in the last seats. A few classes of weight will do.
PerLane<Index> Seats::heaviest_first(const Words& words, const Lanes& lanes) {
  constexpr Index kClasses = 16;
  PerLane<Index> classes;
  Index least = kNone;
  Index most = 0;
  for_each_lane(lanes, [&](Index lane) {
    classes[lane] = words.kernels().distance(syndromes_[lane], zeros_.data(), words.code().constraints.count);
    least = std::min(least, classes[lane]);
    most = std::max(most, classes[lane]);
  });
  const auto shift = std::bit_width((most - least) / kClasses);
  std::array<Index, kClasses + 1> starts{};
  for_each_lane(lanes, [&](Index lane) { ++starts[1 + (classes[lane] = (most - classes[lane]) >> shift)]; });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  PerLane<Index> queue;
  for_each_lane(lanes, [&](Index lane) { queue[starts[classes[lane]]++] = lane; });
  return queue;
}

Outcome Seats::find_errors(Words& words, Lanes left, SeatRule& rule, Patience patience) {
  const Index seats = rule.seats();
  const Index queued = count(left);
  const PerLane<Index> queue = heaviest_first(words, left);
  std::array<Index, 64> guests;
  guests.fill(kNone);
  std::uint64_t taken = 0;
  Rounds& rounds = words.rounds();
  Lanes nearest{};
  // The last few words would keep all the seats going. It pays to start them again if they fill a quarter.
  const double moving = 4.0 * words.kernels().lanes / seats;
  for (Index next = 0; any(left) && !patience.gives_up(left, moving);) {
    std::uint64_t entered = 0;
    for (Index seat = 0; seat < seats && next != queued; ++seat) {
      if (guests[seat] != kNone) continue;
      const Index lane = guests[seat] = queue[next++];
      rule.enter(seat, syndromes_[lane], words.heard(lane));
      entered |= std::uint64_t{1} << seat;
    }
    const std::uint64_t finished = rule.round(taken |= entered, entered);
    for (Index seat = 0; seat < seats; ++seat) {
      const Index lane = guests[seat];
      if (lane == kNone) continue;
      rounds.set(lane, rounds.spent(lane) + 1);
      if ((finished >> seat & 1) == 0 && rounds.spent(lane) < rounds.limit(lane)) continue;
      if (rule.leave(seat, errors_[lane])) insert(nearest, lane);
      remove(left, std::exchange(guests[seat], kNone));
      taken ^= std::uint64_t{1} << seat;
    }
  }
  return {.unfinished = left, .nearest = nearest};
}

}  // namespace tannery::detail
