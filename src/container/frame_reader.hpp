#pragma once

#include "container/header_search.hpp"
#include "container/received_frame.hpp"
#include "container/version_1.hpp"

namespace tannery::detail {

/// Finds the frames of a damaged input, in bounded memory.
class FrameReader {
 public:
  explicit FrameReader(Input& input);

  /// The header of the next frame, which must then be read. Empty at the end.
  std::optional<FoundHeader> next();
  /// These return how many bytes of the input are the frame's. This one is empty if the frame is only a stray
  /// piece that has overwritten a part of another.
  std::optional<std::uint64_t> read(const FoundHeader& found, ReceivedFrame& frame);
  std::uint64_t read(const FoundHeader& found, version_1::Frame& frame);

  /// Whether the input starts with something like a header's mark.
  [[nodiscard]] bool is_marked() const { return marked_; }

 private:
  std::optional<FoundHeader> find();

  Window window_;
  HeaderSearch headers_;
  Claims claims_;
  std::optional<FoundHeader> previous_;  // with the end that it turned out to have
  Position expected_ = 0;
  Position search_from_ = 0;
  Position floor_ = 0;  // the next frame has no tag before it
  std::uint64_t promised_ = 0;
  bool marked_;
};

}  // namespace tannery::detail
