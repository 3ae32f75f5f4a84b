// A protected file is a row of frames. docs/protection.md describes both versions.
#pragma once

#include <tannery/protection.hpp>

#include <cstdint>
#include <span>
#include <vector>

namespace tannery::detail {

inline constexpr std::uint8_t kContainerVersion = 2;

/// A frame carries a block of the user's data. In version 1 it may carry the description of a code instead.
enum class Cargo : std::uint8_t { data, code };

struct FrameHeader {
  std::uint8_t version = kContainerVersion;
  Cargo cargo = Cargo::data;
  std::uint8_t code = 0;  ///< one of the format's own codes, from 1; 0 for the one that the file describes
  bool last = false;      ///< of its cargo
  std::uint32_t body_bytes = 0;
  std::uint32_t length = 0;  ///< of the block
  std::uint64_t offset = 0;
  std::uint64_t checksum = 0;  ///< of the block
  std::uint64_t chain = 0;     ///< the checksum of all the blocks before it
  // From version 2.
  std::uint32_t description_length = 0;  ///< with its checksum; 0 if the frame has none
  std::uint32_t file = 0;                ///< tells the frames of different files apart

  /// The checksum of all the blocks up to and with this one.
  [[nodiscard]] std::uint64_t next_chain() const;
  friend bool operator==(const FrameHeader&, const FrameHeader&) = default;
};

inline constexpr std::uint32_t kMostBodyBytes = 64 << 20;
inline constexpr std::uint32_t kMostDescriptionLength = 100 << 20;
inline constexpr std::size_t kChecksumBytes = 8;

/// XXH3.
std::uint64_t checksum_of(std::span<const std::uint8_t> bytes, std::uint64_t seed = 0);

template <class Byte>
std::span<Byte> part_of(std::span<Byte> bytes, ByteRange range) {
  return bytes.subspan(range.first, range.end - range.first);
}

/// Adds a range that starts no earlier than the others, and keeps them apart.
void append_range(std::vector<ByteRange>& ranges, ByteRange range);

std::uint64_t bytes_in(std::span<const ByteRange> ranges);

/// A frame's block after repair.
struct Block {
  std::span<const std::uint8_t> bytes;
  std::vector<ByteRange> damaged;  ///< counted from its start, and set to zero
};

}  // namespace tannery::detail
