#include "container/frame.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <algorithm>

namespace tannery::detail {

std::uint64_t checksum_of(std::span<const std::uint8_t> bytes, std::uint64_t seed) {
  return XXH3_64bits_withSeed(bytes.data(), bytes.size(), seed);
}

std::uint64_t FrameHeader::next_chain() const {
  return checksum_of({reinterpret_cast<const std::uint8_t*>(&checksum), sizeof checksum}, chain);
}

void append_range(std::vector<ByteRange>& ranges, ByteRange range) {
  if (range.first == range.end) return;
  if (ranges.empty() || range.first > ranges.back().end) ranges.push_back(range);
  ranges.back().end = std::max(ranges.back().end, range.end);
}

std::uint64_t bytes_in(std::span<const ByteRange> ranges) {
  std::uint64_t bytes = 0;
  for (const auto& [first, end] : ranges) bytes += end - first;
  return bytes;
}

}  // namespace tannery::detail
