#pragma once

#include "engine/lane_syndromes.hpp"
#include "engine/rule.hpp"

namespace tannery::detail {

/// Runs a rule for one word on lanes of a batch. The planes make the first syndromes and the final check.
class LoneLanes {
 public:
  /// The word's kernels may be wider than those of the batch.
  LoneLanes(const TannerCode& code, const EdgeTable& edges, Words& words, const kernels::Table& table)
      : puncturing_(code.puncturing()), syndromes_(words), word_(edges, table) {}

  /// Returns the lanes that have failed.
  Lanes run(Words& words, const Lanes& lanes, const LoneRule& rule) {
    const Lanes open = words.store_syndromes(lanes);
    if (!any(open)) return {};
    syndromes_.take(words);
    Planes& planes = words.planes();
    Rounds& rounds = words.rounds();
    const Lanes refused = lanes_where(open, [&](Index lane) {
      word_.load([&](BitMatrix& syndromes) { syndromes_.unpack(lane, syndromes); }, words.heard(lane));
      word_.allow(rounds.spent(lane), rounds.limit(lane));
      const bool accepted = rule(word_);
      rounds.set(lane, word_.rounds);
      for (const std::span<const Index> flips : {word_.flips(), word_.last_flips()}) {
        for (const Index v : flips) planes.flip(kernels::place(puncturing_.position(v)), lane);
      }
      return !accepted;
    });
    return refused | words.unsatisfied(open);
  }

 private:
  const Puncturing& puncturing_;
  LaneSyndromes syndromes_;
  LoneWord word_;
};

}  // namespace tannery::detail
