#include "engine/seats.hpp"

namespace tannery::detail {
namespace {

void copy_spaced(const std::uint8_t* from, std::size_t from_step, std::uint8_t* to, std::size_t to_step,
                 std::size_t count) {
#pragma GCC unroll 8
  for (std::size_t i = 0; i < count; ++i) to[i * to_step] = from[i * from_step];
}

}  // namespace

Seats::Seats(const TannerCode& code, Words& words, const kernels::Table& table)
    : kernels_(table),
      length_(code.graph().variables()),
      transmitted_(code.puncturing().transmitted()),
      seats_(table.lanes / 8),
      syndromes_(words),
      errors_(length_, words.kernels()),
      seated_syndromes_(bytes_for(code.graph().constraints()) * seats_),
      seated_errors_(bytes_for(length_) * seats_),
      beliefs_(std::size_t{kernels::place(length_ + 7)} * seats_),
      messages_(std::size_t{code.graph().edges()} * seats_),
      unknown_(bytes_for(length_) * seats_) {
  for (Index v = transmitted_; v < length_; ++v) {
    for (Index seat = 0; seat < seats_; ++seat)
      flip_bit(&unknown_[std::size_t{v / 8} * seats_ + seat], v % 8);
  }
}

Outcome Seats::run(Words& words, const SeatRule& rule, Patience patience) {
  const Lanes open = words.store_syndromes(words.lanes());
  const Lanes queued = words.rounds().left(open);
  if (!any(queued)) return {.failed = open};
  syndromes_.take(words);
  const Lanes unfinished = find_errors(words, queued, rule, patience);
  errors_.slice();
  words.planes().add_lanes(errors_.planes(), queued - unfinished);
  return {words.unsatisfied(open - unfinished), unfinished};
}

Lanes Seats::find_errors(Words& words, Lanes left, const SeatRule& rule, Patience patience) {
  PerLane<Index> queue;
  Index queued = 0;
  for_each_lane(left, [&](Index lane) { queue[queued++] = lane; });
  std::array<Index, kMaxSeats> guests;
  guests.fill(kNone);
  std::array<std::uint8_t, kMaxSeats> kept{};
  std::array<std::uint8_t, kMaxSeats> open{};
  const bool all_known = transmitted_ == length_ && words.unheard(0) == nullptr;
  const kernels::SeatsView view{length_,
                                beliefs_.data(),
                                messages_.data(),
                                seated_syndromes_.data(),
                                all_known ? nullptr : unknown_.data(),
                                kept.data(),
                                seated_errors_.data(),
                                open.data()};
  Rounds& rounds = words.rounds();
  // The last few words would keep all the seats going. It pays to start them again if they fill a quarter.
  const double moving = 4.0 * words.kernels().lanes / seats_;
  while (any(left) && !patience.gives_up(left, moving)) {
    for (Index seat = 0; seat < seats_ && queued != 0; ++seat) {
      if (guests[seat] != kNone) continue;
      const Index lane = guests[seat] = queue[--queued];
      kept[seat] = 0;
      copy_spaced(syndromes_[lane], 1, &seated_syndromes_[seat], seats_, seated_syndromes_.size() / seats_);
      if (!all_known) mark_unknown(words.unheard(lane), seat);
    }
    rule(kernels_, words.code(), view);
    kept.fill(0xFF);
    for (Index seat = 0; seat < seats_; ++seat) {
      const Index lane = guests[seat];
      if (lane == kNone) continue;
      rounds.set(lane, rounds.spent(lane) + 1);
      if (open[seat] >= 0x80 && rounds.spent(lane) < rounds.limit(lane)) continue;
      copy_spaced(&seated_errors_[seat], seats_, errors_[lane], 1, errors_.bytes());
      remove(left, std::exchange(guests[seat], kNone));
    }
  }
  return left;
}

/// `erasures` may be null. The punctured variables, which may share the last byte, stay unknown.
void Seats::mark_unknown(const std::uint8_t* erasures, Index seat) {
  const std::size_t last = bytes_for(transmitted_) - 1;
  for (std::size_t i = 0; i <= last; ++i) unknown_[i * seats_ + seat] = erasures != nullptr ? erasures[i] : 0;
  unknown_[last * seats_ + seat] |= static_cast<std::uint8_t>(~last_byte_mask(transmitted_));
}

}  // namespace tannery::detail
