#include "container/stretches.hpp"

#include <algorithm>

#include "base/random.hpp"
#include "container/frame_codes.hpp"
#include "container/wear.hpp"

namespace tannery::detail {
namespace {

std::size_t description_body_bytes(std::size_t length) {
  return length == 0 ? 0 : BodyShape::best_for(length).bytes_for(length);
}

/// Stretches of 4 KiB cost 0.6%. A small frame has shorter ones, so that it can spare a few.
std::size_t count_for(std::uint64_t bytes) {
  return std::max((bytes + 4095) / 4096, std::clamp<std::uint64_t>(bytes / 64, 48, 128));
}

}  // namespace

bool Stretches::is_sound(const FrameHeader& header) {
  const std::uint32_t described = header.description_length;
  return header.body_bytes <= kMostBodyBytes && header.length <= header.body_bytes &&
         (described == 0 || (described > kChecksumBytes && described <= kMostDescriptionLength));
}

Stretches::Stretches(const FrameHeader& header)
    : body_bytes_{header.body_bytes, description_body_bytes(header.description_length)},
      count_(count_for(body_bytes_[kBlockBody] + body_bytes_[kDescriptionBody])),
      key_(key_of(header)) {}

std::size_t Stretches::place(std::size_t i) const {
  return cut(kBlockBody, i) + cut(kDescriptionBody, i) + i * kTagBytes +
         (i + kStretchesPerCopy - 1) / kStretchesPerCopy * kHeaderBytes;
}

Bodies Stretches::slices(const Bodies& bodies, std::size_t i) const {
  Bodies parts;
  for (const Body body : kBodies) parts[body] = part_of(bodies[body], slice(body, i));
  return parts;
}

std::uint64_t Stretches::mark(std::size_t i) const { return (Random(key_).at(i) & ~kIndexBits) | i; }

std::uint64_t Stretches::checksum(const Bodies& slices, std::size_t i) const {
  return checksum_of(slices[kBlockBody], checksum_of(slices[kDescriptionBody], mark(i)));
}

void Stretches::copy_masked(std::span<const std::uint8_t> from, std::uint8_t* to) const {
  const std::uint64_t key = key_;
  const std::size_t size = from.size();
  std::size_t at = 0;
  for (; at + sizeof key <= size; at += sizeof key) {
    const std::uint64_t masked = load_64(from.data() + at) ^ key;
    std::memcpy(to + at, &masked, sizeof masked);
  }
  for (; at < size; ++at) to[at] = static_cast<std::uint8_t>(from[at] ^ key >> at % sizeof key * 8);
}

}  // namespace tannery::detail
