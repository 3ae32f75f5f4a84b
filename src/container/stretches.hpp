// Version 2 cuts a frame into stretches. Each has a tag that tells its place and whether it is whole, and a
// slice of each body, so that any loss costs both bodies the same share.
#pragma once

#include "container/header_codec.hpp"

namespace tannery::detail {

inline constexpr std::size_t kTagBytes = kMarkBytes + kChecksumBytes;
/// A copy of the header goes before every so many stretches.
inline constexpr std::size_t kStretchesPerCopy = 16;

/// A frame has a body for its block, and may have another for the description of its code.
enum Body : std::uint8_t { kBlockBody, kDescriptionBody };
inline constexpr std::array kBodies = {kBlockBody, kDescriptionBody};
/// Both bodies, or a slice of each.
using Bodies = std::array<std::span<std::uint8_t>, kBodies.size()>;

/// Where everything lies in a frame.
class Stretches {
 public:
  /// Whether its sizes are within the limits, as the constructor needs.
  static bool is_sound(const FrameHeader& header);
  explicit Stretches(const FrameHeader& header);

  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] std::size_t header_copies() const {
    return (count_ + kStretchesPerCopy - 1) / kStretchesPerCopy;
  }
  [[nodiscard]] std::size_t bytes() const { return place(count_); }
  [[nodiscard]] std::size_t body_bytes(Body body) const { return body_bytes_[body]; }

  /// Where stretch i starts in the frame. A copy of the header counts as a part of the stretch after it.
  [[nodiscard]] std::size_t place(std::size_t i) const;
  [[nodiscard]] std::size_t size(std::size_t i) const { return place(i + 1) - place(i); }
  /// The bytes before its tag.
  static std::size_t lead(std::size_t i) { return i % kStretchesPerCopy == 0 ? kHeaderBytes : 0; }
  [[nodiscard]] ByteRange slice(Body body, std::size_t i) const { return {cut(body, i), cut(body, i + 1)}; }
  [[nodiscard]] Bodies slices(const Bodies& bodies, std::size_t i) const;

  /// The first half of a tag: 48 bits that depend on the frame and on i, above i itself.
  [[nodiscard]] std::uint64_t mark(std::size_t i) const;
  static std::size_t index_in(std::uint64_t mark) { return mark & kIndexBits; }
  /// The second half.
  [[nodiscard]] std::uint64_t checksum(const Bodies& slices, std::size_t i) const;

  /// From a slice to its stored form, or back; `to` may be `from`. The mask hides the headers of a container
  /// within the container.
  void copy_masked(std::span<const std::uint8_t> from, std::uint8_t* to) const;

 private:
  static constexpr std::uint64_t kIndexBits = 0xFFFF;

  [[nodiscard]] std::uint64_t cut(Body body, std::size_t i) const { return body_bytes_[body] * i / count_; }

  std::array<std::uint64_t, kBodies.size()> body_bytes_;
  std::size_t count_;
  std::uint64_t key_;
};

}  // namespace tannery::detail
