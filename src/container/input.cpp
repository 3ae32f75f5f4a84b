#include "container/input.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "container/frame.hpp"

namespace tannery::detail {

Input::Input(const ByteSource& source) : source_(source) {
  if (!source.read) fail("{}: the source has no `read`", source.name);
}

std::size_t Input::read(std::span<std::uint8_t> buffer) {
  std::size_t filled = 0;
  while (filled < buffer.size() && !ended_) {
    const std::span<std::uint8_t> room = buffer.subspan(filled);
    const auto [count, unreadable] = source_.read(room);
    if (count > room.size())
      fail("{}: the source gave {} bytes to a buffer of {}", name(), count, room.size());
    if (unreadable) {
      std::ranges::fill(room.first(count), 0);
      append_range(unreadable_, {bytes_read_, bytes_read_ + count});
    }
    ended_ = count == 0;
    filled += count;
    bytes_read_ += count;
  }
  return filled;
}

}  // namespace tannery::detail
