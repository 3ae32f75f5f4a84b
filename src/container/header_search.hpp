#pragma once

#include "container/header_codec.hpp"
#include "container/wear.hpp"
#include "container/window.hpp"

namespace tannery::detail {

struct FoundHeader {
  FrameHeader header;
  Position position;  ///< of this copy
  Position start;     ///< of its frame, if no byte before the copy was lost or added
  Position end;       ///< likewise

  [[nodiscard]] Position after_copy() const { return position + static_cast<Position>(kHeaderBytes); }
};

/// Random bytes come this near to a header's mark once in 10^8 places.
inline bool is_near_header_mark(std::uint64_t bytes) { return bit_distance(bytes, kHeaderMark) <= 10; }

/// A search keeps so much of what it has passed, since the frame that it finds may have begun there.
inline constexpr Position kLookBack = 1 << 20;

/// Finds headers of any version whose sizes are sound.
class HeaderSearch {
 public:
  explicit HeaderSearch(Window& window) : window_(window) {}

  /// Whatever has become of its mark.
  std::optional<FoundHeader> at(Position position);
  /// The first with a mark, from this position on.
  std::optional<FoundHeader> from(Position position);

 private:
  Window& window_;
  std::uint64_t false_marks_ = 0;
};

}  // namespace tannery::detail
