#pragma once

#include "container/header_codec.hpp"
#include "container/input.hpp"

namespace tannery::detail {

/// Finds the frames of a damaged file, in bounded memory. Where no header is in its place, as after bytes
/// were lost or added, it searches for the next.
class FrameReader {
 public:
  explicit FrameReader(Input& file) : file_(file) {}

  /// False at the end. What the file lacks of a body reads as zeros.
  bool next(Frame& frame);

  /// Whether the file starts with something like a header's mark.
  [[nodiscard]] bool is_marked() const { return marked_; }

  /// The bytes that lie in the frames so far.
  [[nodiscard]] std::uint64_t bytes_in_frames() const { return in_frames_; }

 private:
  using Position = std::int64_t;  // a frame whose beginning is lost starts before the file
  struct Found {
    FrameHeader header;
    Position start;
    Position after_copy;
  };

  std::optional<Found> header_at(Position position);
  std::optional<Found> find_header();

  /// Reads up to this position, and returns where the window ends.
  Position reach(Position end);
  void forget_before(Position position);
  void copy_out(Position first, std::span<std::uint8_t> bytes);

  Input& file_;
  std::vector<std::uint8_t> window_;
  Position window_start_ = 0;
  Position expected_ = 0;
  Position search_from_ = 0;
  std::optional<FrameHeader> previous_;
  std::uint64_t promised_ = 0;
  std::uint64_t in_frames_ = 0;
  bool marked_ = false;
};

}  // namespace tannery::detail
