// A protected file is a row of frames. docs/protection.md describes the format.
#pragma once

#include <tannery/protection.hpp>

#include <cstdint>
#include <span>
#include <vector>

#include "base/aligned.hpp"

namespace tannery::detail {

/// A frame carries a block of the user's data, or of the description of the code that protects it.
enum class Cargo : std::uint8_t { data, code };

struct FrameHeader {
  Cargo cargo = Cargo::data;
  std::uint8_t code = 0;  ///< one of the format's own codes, from 1; 0 for the one that the file describes
  bool last = false;      ///< of its cargo
  std::uint32_t body_bytes = 0;
  std::uint32_t length = 0;  ///< of the block
  std::uint64_t offset = 0;
  std::uint64_t checksum = 0;  ///< of the block
  std::uint64_t chain = 0;     ///< the checksum of all the blocks before it

  /// The checksum of all the blocks up to and with this one.
  [[nodiscard]] std::uint64_t next_chain() const;
  friend bool operator==(const FrameHeader&, const FrameHeader&) = default;
};

struct Frame {
  FrameHeader header;
  AlignedVector<std::uint8_t> body;
};

inline constexpr std::uint32_t kUsualBodyBytes = 4 << 20;
inline constexpr std::uint32_t kMostBodyBytes = 16 << 20;

/// XXH3.
std::uint64_t checksum_of(std::span<const std::uint8_t> bytes, std::uint64_t seed = 0);

// A block lies at the start of the body in pieces, each followed by a checksum that locates damage.
std::size_t stored_size(std::size_t length);
/// The longest block that fits in so many bytes.
std::size_t longest_block(std::size_t room);
/// The header has its length and checksum, and the body has room.
void store_block(std::span<const std::uint8_t> block, Frame& frame);
/// Returns the ranges of the cargo that are not as they were stored.
std::vector<ByteRange> fetch_block(const Frame& frame, std::vector<std::uint8_t>& block);

}  // namespace tannery::detail
