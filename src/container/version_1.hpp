// Frames of version 1, which are read and no longer written.
#pragma once

#include "base/aligned.hpp"
#include "container/body_codec.hpp"
#include "container/header_search.hpp"

namespace tannery::detail::version_1 {

/// A copy of the header goes before each of a body's first parts.
inline constexpr std::size_t kPartBytes = 16 << 10;
inline constexpr std::size_t kMostCopies = 4;
inline constexpr std::size_t kCopyDistance = kHeaderBytes + kPartBytes;
inline constexpr std::size_t kMostBodyBytes = 16 << 20;

/// Whether its sizes fit together, and are within the limits.
bool is_sound(const FrameHeader& header);
std::size_t header_copies(const FrameHeader& header);

/// One frame on its way from the input to its block.
class Frame {
 public:
  /// What the input lacks of the body reads as zeros.
  void read(Window& window, const FoundHeader& found);
  /// Without a codec, the block can still be checked.
  Block repair(const BodyCodec* codec);

  [[nodiscard]] const Wear& wear() const { return wear_; }

 private:
  /// Returns the damaged ranges.
  std::vector<ByteRange> fetch_block();

  FrameHeader header_;
  Wear wear_;
  std::uint64_t missing_bytes_ = 0;
  AlignedVector<std::uint8_t> body_;
  std::vector<std::uint8_t> block_;
};

}  // namespace tannery::detail::version_1
