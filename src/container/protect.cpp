#include <cstring>

#include "base/error.hpp"
#include "base/text.hpp"
#include "container/body_buffer.hpp"
#include "container/frame_writer.hpp"
#include "container/input.hpp"

namespace tannery::detail {
namespace {

/// A frame survives a hole of about a tenth of its size, so it is as large as memory can bear.
constexpr std::size_t kUsualBodyBytes = 32 << 20;

std::size_t read_data(Input& in, std::span<std::uint8_t> room) {
  const std::size_t count = in.read(room);
  if (!in.unreadable().empty())
    fail("{}: byte {} cannot be read", in.name(), grouped(in.unreadable()[0].first));
  return count;
}

/// Cuts the input into blocks. A short last block would have too few words to spread a hole over, so a full
/// one is only cut off if 5/8 of another follow it.
void write_frames(Input& in, FrameWriter& frames) {
  const auto room_for = [&](std::size_t length) { return frames.shape_for(length).bytes_for(length); };
  const BodyShape shape = frames.shape_for(kUsualBodyBytes);
  const std::size_t full = kUsualBodyBytes / shape.rows * shape.message_rows;
  const std::size_t ahead = full * 5 / 8;

  std::vector<std::uint8_t> opening(
      std::min<std::size_t>(full, 64 << 10));  // spares a small file the large buffer
  opening.resize(read_data(in, opening));
  BodyBuffer buffer;
  const std::span<std::uint8_t> room = buffer.provide(room_for(in.ended() ? opening.size() : full + ahead));
  std::ranges::copy(opening, room.begin());
  for (std::size_t held = opening.size();;) {
    if (!in.ended()) held += read_data(in, part_of(room, {held, full}));
    if (in.ended()) return frames.write(room, held, true);
    // What follows a full block waits behind its parity rows.
    const std::span<std::uint8_t> behind = room.subspan(room_for(full), ahead);
    held = read_data(in, behind);
    if (!in.ended()) frames.write(room, full, false);
    std::memmove(&room[in.ended() ? full : 0], behind.data(), held);
    if (in.ended()) held += full;
  }
}

}  // namespace
}  // namespace tannery::detail

std::uint64_t tannery::protect(const ByteSource& data, const ByteSink& container,
                               const ProtectOptions& options) {
  detail::Input in(data);
  detail::Output out(container);
  detail::FrameWriter frames(out, options);
  detail::write_frames(in, frames);
  return out.size();
}
