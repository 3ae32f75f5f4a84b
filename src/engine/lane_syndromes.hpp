#pragma once

#include "batch/packed_lanes.hpp"
#include "engine/words.hpp"

namespace tannery::detail {

/// Each lane's syndromes, packed: the way from planes to the other two widths. A parity check has a bit, in
/// the order of a word's. Any other constraint has whole bytes, lowest bit first.
class LaneSyndromes {
 public:
  explicit LaneSyndromes(Words& words);

  /// After words.store_syndromes().
  void take(const Words& words);
  [[nodiscard]] const std::uint8_t* operator[](Index lane) { return packed_[lane]; }
  /// A row for each constraint.
  void unpack(Index lane, BitMatrix& syndromes);

 private:
  bool parity_;
  PackedLanes packed_;
};

}  // namespace tannery::detail
