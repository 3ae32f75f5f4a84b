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

  /// Starts on the transmitted bits in words().planes(). Unless null, `heard` has an entry for each lane, and
  /// `wanted` has the sliced syndromes to decode to.
  void start(const Heard* heard = nullptr, Planes* wanted = nullptr);
  /// Then, if words().erased() marks some of those, which hold 0: fills them. Returns the lanes whose bits
  /// are all known.
  Lanes fill(const Lanes& lanes) { return fill_within(lanes, plan_.max_rounds); }
  /// Instead of those two: the lanes in which the marked bits could be filled if there were no errors.
  Lanes solvable(const Lanes& lanes);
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
  Lanes fill_within(const Lanes& lanes, Index rounds);
  LoneLanes& lone_lanes();
  SeatRule& in_seats(std::size_t stage);

  const DecodePlan& plan_;
  const kernels::Table& seat_kernels_;
  Words words_;
  std::vector<PlaneRule> on_planes_;
  std::vector<std::unique_ptr<SeatRule>> in_seats_;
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
