#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/decode_plan.hpp"
#include "engine/lone_lanes.hpp"
#include "engine/seats.hpp"

namespace tannery::detail {

/// One worker's batch and its rules. It runs a stage in whichever of the rule's widths suits the words.
class Stages {
 public:
  /// Seats may use wider kernels than the planes.
  Stages(const DecodePlan& plan, const kernels::Table& of_planes, const kernels::Table& of_seats);

  Words& words() { return words_; }

  /// Starts on the transmitted bits in words().planes().
  void start();
  /// Then, if words().erased() marks some of those, which hold 0: fills them. `marks` are the same, packed.
  /// Returns the lanes whose bits are all known.
  Lanes fill(const Lanes& lanes, const std::uint8_t* const* marks);
  /// Then: these lanes, by the stage at which they start. Codewords are counted with the most numerous.
  std::span<const Lanes> sort(const Lanes& lanes);

  /// Begins the stage's count of rounds.
  void enter(std::size_t stage) { words_.rounds().allow(plan_.stages[stage].rounds, plan_.max_rounds); }
  Outcome run(std::size_t stage, const Lanes& lanes, Patience patience);
  /// The lanes of `failed` that go on to the next stage.
  Lanes passed_on(std::size_t stage, const Lanes& failed);

  /// A word is decoded unless it has `failed`.
  WordStatus status_of(Index lane, const Lanes& failed, Index flips);
  Summary summary_of(const Lanes& done, const Lanes& failed);

  /// The rule's state for one word alone.
  const LoneRule& alone(std::size_t stage);

 private:
  LoneLanes& lone_lanes();

  const DecodePlan& plan_;
  Words words_;
  std::vector<PlaneRule> on_planes_;
  std::vector<LoneRule> alone_;
  std::optional<Seats> seats_;
  std::optional<LoneLanes> lone_lanes_;
  std::vector<Lanes> starting_;
};

inline WordStatus status_after(Index rounds, bool failed, Index flips) {
  const Status success = rounds == 0 ? Status::clean : Status::corrected;
  return {failed ? Status::failed : success, flips, rounds};
}

}  // namespace tannery::detail
