#include "container/assembly.hpp"

#include <algorithm>

namespace tannery::detail {
namespace {

ByteRange range_of(const FrameHeader& header) { return {header.offset, header.offset + header.length}; }

std::vector<ByteRange> merged(std::vector<ByteRange> ranges) {
  std::ranges::sort(ranges, {}, &ByteRange::first);
  std::vector<ByteRange> apart;
  for (const ByteRange& range : ranges) {
    if (apart.empty() || range.first > apart.back().end) apart.push_back(range);
    apart.back().end = std::max(apart.back().end, range.end);
  }
  return apart;
}

}  // namespace

void Assembly::add(const FrameHeader& header, std::span<const std::uint8_t> block,
                   std::vector<ByteRange> damaged) {
  const auto known = blocks_.find(header.offset);
  if (known != blocks_.end()) {
    known->second.disputed = known->second.disputed || known->second.header != header;
    if (known->second.disputed || damaged.size() >= known->second.damaged.size()) return;
  }
  if (header.offset < size_ && !can_go_back_) return;
  write_(header.offset, block);
  size_ = std::max(size_, range_of(header).end);
  blocks_[header.offset] = {header, std::move(damaged)};
}

tannery::Recovery Assembly::outcome() const {
  std::vector<ByteRange> ranges;
  FrameHeader before;  // at first, an empty block
  std::uint64_t chain = 0;
  for (const auto& [offset, block] : blocks_) {
    std::ranges::copy(block.damaged, std::back_inserter(ranges));
    const std::uint64_t reached = range_of(before).end;
    if (offset > reached) ranges.push_back({reached, offset});
    if (block.disputed) ranges.push_back(range_of(block.header));
    // One of two blocks that do not fit together is from another file, and nothing says which.
    if (before.last || offset < reached || (offset == reached && block.header.chain != chain)) {
      ranges.push_back({before.offset, std::max(reached, range_of(block.header).end)});
    }
    before = block.header;
    chain = before.next_chain();
  }
  return {size_, merged(ranges), !before.last};
}

}  // namespace tannery::detail
