#pragma once

#include <span>

#include "engine/call.hpp"
#include "engine/stages.hpp"
#include "engine/waiting.hpp"

namespace tannery::detail {

/// The soft words of a batch. Their signs go on planes as any bits do, and a rule asks for the rest.
class SoftPort {
 public:
  SoftPort(const DecodePlan& plan, Stages& stages);

  /// Throws on a NaN.
  void read(const DecodeCall& call, std::span<const Waiting> words);
  [[nodiscard]] const std::uint8_t* signs(Index lane) const { return &signs_[lane * bytes_]; }
  [[nodiscard]] const Heard* heard() const { return heard_.data(); }

  /// The lanes of `among` whose unknown bits the code can solve for. It uses the batch's planes.
  Lanes determined(const Lanes& among);
  /// Whether this answer flips a bit that is certain or, if it came from a rule that `is_blind` to the
  /// magnitudes, more sure bits than noise would.
  [[nodiscard]] bool refutes(Index lane, const std::uint8_t* decoded, bool is_blind) const;

 private:
  Index length_;
  Stages& stages_;
  const kernels::SoftKernels& kernels_;
  std::size_t bytes_;
  AlignedVector<std::uint8_t> signs_;
  AlignedVector<std::uint8_t> unknown_;
  PerLane<Heard> heard_{};
  Lanes with_unknown_{};
  Lanes with_certain_{};
};

}  // namespace tannery::detail
