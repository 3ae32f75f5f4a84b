#pragma once

#include "engine/lane_syndromes.hpp"
#include "engine/rule.hpp"

namespace tannery::detail {

/// Runs a rule that gives each word a byte of a register, which is called a seat. There are fewer seats than
/// lanes, so the words of a batch queue for them, and one that finishes gives its seat to the next at once.
class Seats {
 public:
  /// The seats' kernels may be wider than those of the batch.
  Seats(const TannerCode& code, Words& words, const kernels::Table& table);

  Outcome run(Words& words, const SeatRule& rule, Patience patience);

 private:
  static constexpr Index kMaxSeats = kernels::kMaxLanes / 8;

  /// Returns those that `patience` gave up on.
  Lanes find_errors(Words& words, Lanes left, const SeatRule& rule, Patience patience);
  void mark_unknown(const std::uint8_t* erasures, Index seat);

  const kernels::Table& kernels_;
  Index length_;
  Index transmitted_;
  Index seats_;
  LaneSyndromes syndromes_;
  PackedLanes errors_;
  // Each has a register for each of its items.
  AlignedVector<std::uint8_t> seated_syndromes_;
  AlignedVector<std::uint8_t> seated_errors_;
  HugeVector<std::uint8_t> beliefs_;
  HugeVector<std::uint8_t> messages_;
  AlignedVector<std::uint8_t> unknown_;
};

}  // namespace tannery::detail
