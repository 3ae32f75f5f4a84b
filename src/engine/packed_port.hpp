#pragma once

#include <optional>
#include <span>

#include "engine/soft_port.hpp"

namespace tannery::detail {

/// Moves the words of a call into the lanes of a batch, and out again.
class PackedPort {
 public:
  PackedPort(const DecodePlan& plan, Stages& stages);

  /// Before a call.
  void make_room(const DecodeCall& call);
  /// Slices words and fills any erasures. Returns the lanes whose bits are all known. For words that have
  /// waited, `attempts` has the bits of those that go on.
  Lanes load(const DecodeCall& call, std::span<const Waiting> words,
             std::optional<const std::uint8_t*> attempts);
  /// Has the next write() put a lane's bits there too.
  void keep_attempt(Index lane, std::uint8_t* bits);
  /// Writes the words that are `done`. It leaves the planes scrambled.
  void write(const DecodeCall& call, std::span<const Waiting> words, const Lanes& done, const Lanes& failed);
  /// Then: the `decoded` lanes whose soft values speak against what was written.
  Lanes refuted(const DecodeCall& call, const Lanes& decoded, bool is_blind);
  /// Then: writes what became of them, and puts the failed ones right.
  void report(const DecodeCall& call, std::span<const Waiting> words, const Lanes& done,
              const Outcome& outcome);

 private:
  void take_bits(const DecodeCall& call, std::span<const Waiting> words);
  Planes* slice_syndromes(const DecodeCall& call, std::span<const Waiting> words);
  /// Slices one item of `bits` bits for each word.
  void slice(const std::uint8_t* items, Index bits, std::span<const Waiting> words, Planes& planes) const;

  const DecodePlan& plan_;
  Stages& stages_;
  const kernels::Table& kernels_;
  std::size_t bytes_;
  PerLane<const std::uint8_t*> received_{};
  PerLane<Heard> heard_{};
  PerLane<std::uint8_t*> targets_{};
  Lanes attempts_{};
  AlignedVector<std::uint8_t> unwanted_;  // where the lanes go that are not written
  AlignedVector<std::uint8_t> staged_;    // copies of received words that cannot be used as they lie
  Planes syndromes_;
  std::unique_ptr<SoftPort> soft_;
};

}  // namespace tannery::detail
