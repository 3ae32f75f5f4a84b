// What the library sees of the kernels of the paper's decoders on planes. The rules of api.hpp hold here too.
#pragma once

#include "kernels/api.hpp"

namespace tannery::kernels {

/// A constraint votes for one slot z in each lane, or for none. It marks that lane in one of its kLowMarks
/// planes, by z % kLowMarks, and in one of those that follow, by z / kLowMarks.
inline constexpr Index kLowMarks = 8;
[[gnu::always_inline]] constexpr Index marks_for(Index slots) {
  return kLowMarks + (slots + kLowMarks - 1) / kLowMarks;
}

/// The two planes of marks that mean a vote for a variable.
struct Ballot {
  Offset low;
  Offset high;
};

/// EasyFlip(m) of a batch for every m, side by side.
struct TrialsView {
  Index length;
  Index most_votes;          ///< c
  const Ballot* ballots;     ///< c for each variable; the spare ones name a plane of zeros
  const Offset* slots;       ///< as in the code, but of `words`
  std::uint64_t* marks;      ///< marks_for() each constraint, and that plane
  std::uint64_t* words;      ///< c planes for each plane of the batch
  std::uint64_t* syndromes;  ///< c for each constraint
  /// For each m from 2, the lanes that go on from that trial. Null if all go on from the batch.
  const Lanes* chosen;
};

/// A variable flips if it has more votes than its coin.
struct Pick {
  Index variable;
  Index coin;
};

/// Each function is described in descent_unit.cpp.
struct DescentKernels {
  void (*send_flips)(const CodeView&, const LocatorView&, const BatchView&, const TrialsView&,
                     const Lanes& active);
  void (*try_all)(const CodeView&, const BatchView&, const TrialsView&, Index* counts);
  void (*keep_chosen)(const BatchView&, const TrialsView&);
  void (*flip_picked)(const BatchView&, const TrialsView&, const Pick* picks, Index count);

  static const DescentKernels portable, sse2, avx2, avx512, neon;
};

}  // namespace tannery::kernels
