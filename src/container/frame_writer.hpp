#pragma once

#include "container/frame_codes.hpp"
#include "container/output.hpp"
#include "container/stretches.hpp"

namespace tannery::detail {

/// Writes the frames of one container, of the newest version.
class FrameWriter {
 public:
  FrameWriter(Output& out, const ProtectOptions& options);

  /// The shape of the body for a block of this length.
  [[nodiscard]] BodyShape shape_for(std::size_t length) const;

  /// The block is the first `length` bytes of `room`, which is large enough for its body.
  void write(std::span<std::uint8_t> room, std::size_t length, bool last);

 private:
  /// Returns the body.
  std::span<std::uint8_t> encode(std::span<std::uint8_t> room, std::size_t length, BodyShape shape);
  void write_stretches(const FrameHeader& header, const Bodies& bodies);

  Output& out_;
  BodyCodecs codecs_;
  Workers workers_;
  std::optional<BodyCodec> described_;
  std::vector<std::uint8_t> description_;  // its body
  std::uint32_t description_length_ = 0;
  std::uint64_t describe_at_ = 0;  // the offset from which on a frame has it again
  FrameHeader next_;
  std::vector<std::uint8_t> stored_;
};

}  // namespace tannery::detail
