#pragma once

#include <tannery/tannery.hpp>

#include <algorithm>
#include <vector>

#include "batch/planes.hpp"

namespace tannery::detail {

/// One worker's sliced words, and what a rule finds out about them.
struct Batch {
  Batch(const kernels::Table& table, const kernels::CodeView& layout, Index length, Index given_rounds)
      : kernels(table),
        code(layout),
        max_rounds(given_rounds),
        word(Planes::for_words(length, table.lanes)),
        scratch_(2 * (layout.inner.slots + layout.inner.syndrome_bits), table.lanes),
        lane_syndrome_(layout.inner.syndrome_bits / 64 + 1) {}

  /// A rule asks once for the planes that its kernels use.
  void need_votes(Index bits) {
    // Empty votes go to the zero plane, which lies past the end of a short word.
    votes_ = Planes(std::size_t{std::max(code.planes, kernels::kZeroPlane + 1)} * bits, kernels.lanes);
  }
  void need_erased() {
    if (erased.empty()) erased = word;
  }
  void need_syndromes() {
    if (syndromes.empty())
      syndromes = Planes(std::size_t{code.constraints.count} * code.inner.syndrome_bits, kernels.lanes);
  }

  kernels::BatchView view() {
    return {word.data(),      erased.data(),   votes_.data(),
            syndromes.data(), scratch_.data(), lane_syndrome_.data()};
  }

  /// The lanes of `among` that are not codewords.
  Lanes unsatisfied(const Lanes& among) { return kernels.check(code, view(), nullptr) & among; }

  void fail(const Lanes& more) { failed = failed | more; }

  void count_round(const Lanes& among) {
    for_each_lane(among, [&](Index lane) { ++rounds[lane]; });
  }
  [[nodiscard]] Lanes with_rounds_left(const Lanes& among) const {
    return max_rounds == kNone ? among
                               : lanes_where(among, [&](Index lane) { return rounds[lane] < max_rounds; });
  }

  /// For lanes that are finished.
  [[nodiscard]] WordStatus status_of(Index lane, Index flips) const {
    const Status success = rounds[lane] == 0 ? Status::clean : Status::corrected;
    return {has(failed, lane) ? Status::failed : success, flips, rounds[lane]};
  }
  [[nodiscard]] Summary summary_of(const Lanes& done) const {
    const Lanes decoded = done - failed;
    Index clean = 0;
    for_each_lane(decoded, [&](Index lane) { clean += Index{rounds[lane] == 0}; });
    return {.clean = clean, .corrected = count(decoded) - clean, .failed = count(done - decoded)};
  }

  /// Gives up on the open lanes, if they are so few that one more round for all costs more than starting
  /// them again in a full batch. Slicing and unslicing count as a few rounds. This changes only the speed.
  bool try_to_defer(const Lanes& open, std::uint64_t rounds_done) {
    constexpr Index kOverheadInRounds = 4;
    if (!may_defer || count(open) * (rounds_done + kOverheadInRounds) > kernels.lanes) return false;
    deferred = deferred | open;
    return true;
  }

  const kernels::Table& kernels;
  const kernels::CodeView& code;
  Index max_rounds;  ///< the user's limit on all of a word's rounds, or kNone
  Planes word;
  Planes erased;
  Planes syndromes;

  /// Set once by a rule that can go on from a word and its rounds alone. Only a sole stage may.
  bool parks = false;

  // Given to a rule.
  Lanes lanes{};
  bool may_defer = false;
  bool may_park = false;
  bool was_parked = false;
  PerLane<const std::uint8_t*>
      erasures{};  ///< the packed marks that came with each word; all null if none did

  // Added to by the erasure stage and by the rule.
  Lanes failed{};
  Lanes deferred{};  ///< these start again in a later batch
  Lanes parked{};    ///< these go on in a later batch
  PerLane<Index> rounds{};

 private:
  Planes votes_;
  Planes scratch_;
  std::vector<std::uint64_t> lane_syndrome_;
};

}  // namespace tannery::detail
