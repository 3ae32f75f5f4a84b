#include "container/header_search.hpp"

#include "base/error.hpp"
#include "container/frame_codes.hpp"
#include "container/stretches.hpp"
#include "container/version_1.hpp"

namespace tannery::detail {
namespace {

std::optional<FoundHeader> placed(const HeaderCodec::Copy& copy, Position position) {
  const FrameHeader& header = copy.header;
  const auto with = [&](std::size_t copies, std::size_t place, std::size_t size) {
    const Position start = position - static_cast<Position>(place);
    const FoundHeader found{header, position, start, start + static_cast<Position>(size)};
    return copy.number < copies ? std::optional(found) : std::nullopt;
  };
  if (header.code > kFrameCodes.size() || header.offset >> 60 != 0 ||
      (header.length == 0 && header.offset != 0))
    return std::nullopt;
  if (header.version == 1) {
    if (!version_1::is_sound(header)) return std::nullopt;
    const std::size_t copies = version_1::header_copies(header);
    return with(copies, copy.number * version_1::kCopyDistance, header.body_bytes + copies * kHeaderBytes);
  }
  if (!Stretches::is_sound(header)) return std::nullopt;
  const Stretches stretches(header);
  return with(stretches.header_copies(), stretches.place(copy.number * kStretchesPerCopy), stretches.bytes());
}

}  // namespace

std::optional<FoundHeader> HeaderSearch::at(Position position) {
  // A mark costs its maker 8 bytes, and us a decoding that fails.
  if (false_marks_ > 1000 + window_.input().bytes_read() / 1000) return std::nullopt;
  StoredHeader stored;
  window_.copy_out(position, stored);
  const std::optional<HeaderCodec::Copy> copy =
      at_place(window_.input().name(), [&] { return HeaderCodec::shared().decode(stored); });
  if (copy) return placed(*copy, position);
  if (is_near_header_mark(load_64(stored.data()))) ++false_marks_;
  return std::nullopt;
}

std::optional<FoundHeader> HeaderSearch::from(Position position) {
  constexpr Position kStride = 64 << 10;
  for (position = std::max(position, window_.start());;) {
    window_.forget_before(position - kLookBack);
    const Position end = window_.reach(position + kStride) - static_cast<Position>(kMarkBytes);
    if (position >= end) return std::nullopt;
    for (; position < end; ++position) {
      if (!is_near_header_mark(load_64(window_.at(position)))) continue;
      if (std::optional<FoundHeader> found = at(position)) return found;
    }
  }
}

}  // namespace tannery::detail
