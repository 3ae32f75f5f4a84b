#pragma once

#include "container/body_buffer.hpp"
#include "container/stretches.hpp"
#include "container/wear.hpp"

namespace tannery::detail {

/// What is known of a stretch, from worst to best.
enum class Finding : std::uint8_t {
  missing,   ///< its slices hold nothing
  unmarked,  ///< they hold what lay in its place
  broken,    ///< it has its mark, but bytes of it are unreadable, or the next one does not follow it
  doubtful,  ///< it has its mark, and its checksum fails
  sound,
};

/// Whether a stretch's checksum is the stored one, but for a few flips in that. A wrong stretch passes less
/// than once in 10^13 times, and cannot pass the block's checksum after that.
inline bool checksum_holds(std::uint64_t computed, std::uint64_t stored) {
  return bit_distance(computed, stored) <= 4;
}

/// A frame of version 2 as it came.
struct ReceivedFrame {
  FrameHeader header;
  Bodies bodies;
  std::vector<Finding> findings;
  std::vector<std::uint64_t> checksums;  ///< as stored
  Wear wear;                             ///< of what has been settled so far

  std::array<BodyBuffer, kBodies.size()> buffers;
};

}  // namespace tannery::detail
