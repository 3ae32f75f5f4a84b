#pragma once

#include <span>

#include "engine/call.hpp"
#include "engine/stages.hpp"
#include "engine/waiting.hpp"

namespace tannery::detail {

/// Moves packed words into the lanes of a batch, and out again.
class PackedPort {
 public:
  PackedPort(const DecodePlan& plan, Stages& stages);

  /// Slices words, or their `attempts` where they have one, and fills any erasures. Returns the lanes whose
  /// bits are all known.
  Lanes load(const DecodeCall& call, std::span<const Waiting> words, const std::uint8_t* attempts);
  /// Has the next store() write a lane's bits there too.
  void keep_attempt(Index lane, std::uint8_t* bits);
  /// Writes the words that are `done`, and their status. It leaves the planes scrambled.
  void store(const DecodeCall& call, std::span<const Waiting> words, const Lanes& done, const Lanes& failed);

 private:
  const DecodePlan& plan_;
  Stages& stages_;
  const kernels::Table& kernels_;
  std::size_t bytes_;
  PerLane<const std::uint8_t*> received_{};
  PerLane<const std::uint8_t*> erasures_{};
  PerLane<std::uint8_t*> targets_{};
  Lanes attempts_{};
  AlignedVector<std::uint8_t> unwanted_;  // where the lanes go that are not written
  AlignedVector<std::uint8_t> staged_;    // copies of received words that cannot be used as they lie
};

}  // namespace tannery::detail
