#include "io/byte_stream.hpp"

#include <algorithm>

namespace tannery::detail {

std::string_view ByteStream::peek(std::size_t least) {
  while (held_.size() - start_ < least && !exhausted_) {
    held_.erase(0, std::exchange(start_, 0));
    // The blocks grow with what has been read, since an archive may hold many tiny streams.
    const std::size_t block = std::clamp<std::uint64_t>(offset_ + held_.size(), 1 << 10, 1 << 16);
    const std::size_t kept = held_.size();
    held_.resize(kept + block);
    const std::size_t got = produce({reinterpret_cast<std::uint8_t*>(held_.data()) + kept, block});
    held_.resize(kept + got);
    exhausted_ = got == 0;
  }
  return std::string_view(held_).substr(start_);
}

std::string_view ByteStream::take(std::size_t count) {
  const std::string_view bytes = peek(count);
  if (bytes.size() < count) refuse_cut_short();
  start_ += count;
  offset_ += count;
  return bytes.substr(0, count);
}

std::uint64_t ByteStream::take_number(std::size_t bytes, bool big_endian) {
  return number_from_bytes(take(bytes), big_endian);
}

void ByteStream::skip(std::uint64_t count) {
  while (count > 0) count -= take(std::clamp<std::uint64_t>(peek().size(), 1, count)).size();
}

std::size_t ByteStream::read(std::span<std::uint8_t> buffer) {
  std::size_t filled = 0;
  while (filled < buffer.size() && !ended()) {
    const std::string_view bytes = take(std::min(peek().size(), buffer.size() - filled));
    filled += bytes.copy(reinterpret_cast<char*>(&buffer[filled]), bytes.size());
  }
  return filled;
}

void ByteStream::skip_rest() {
  while (!ended()) take(peek().size());
}

std::size_t MemoryStream::produce(std::span<std::uint8_t> room) {
  const std::size_t count = bytes_.copy(reinterpret_cast<char*>(room.data()), room.size());
  bytes_.remove_prefix(count);
  return count;
}

std::size_t StreamPart::produce(std::span<std::uint8_t> room) {
  room = room.first(std::min<std::uint64_t>(room.size(), left_));
  if (whole_.read(room) < room.size()) refuse_cut_short();
  left_ -= room.size();
  return room.size();
}

std::uint64_t number_from_bytes(std::string_view bytes, bool big_endian) {
  std::uint64_t number = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i)
    number = number << 8 | static_cast<std::uint8_t>(bytes[big_endian ? i : bytes.size() - 1 - i]);
  return number;
}

}  // namespace tannery::detail
