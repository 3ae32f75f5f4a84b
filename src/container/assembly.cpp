#include "container/assembly.hpp"

#include <algorithm>

namespace tannery::detail {
namespace {

ByteRange range_of(const FrameHeader& header) { return {header.offset, header.offset + header.length}; }

}  // namespace

bool Assembly::is_of_another_file(const FrameHeader& header) const {
  if (blocks_.empty()) return false;
  const FrameHeader& first = blocks_.begin()->second.header;
  return header.version != first.version || header.file != first.file ||
         (header.offset == 0 && first.offset == 0 && header != first);
}

bool Assembly::is_followed_by(const FrameHeader& header) const {
  if (!has_end_) return header.offset == 0 && is_of_another_file(header);
  const auto known = blocks_.find(header.offset);
  return is_of_another_file(header) || header.offset >= size_ ||
         (known != blocks_.end() && (header.offset == 0 || known->second.header != header));
}

bool Assembly::add(const FrameHeader& header, const Block& block) {
  if (is_of_another_file(header)) return false;
  const auto known = blocks_.find(header.offset);
  const bool is_new = known == blocks_.end();
  if (!is_new) {
    Placed& placed = known->second;
    placed.disputed = placed.disputed || placed.header != header;
    const bool is_better = bytes_in(block.damaged) < bytes_in(placed.damaged);
    if (placed.disputed || !is_better) return false;
  }
  if (header.offset < size_ && !can_go_back_) return false;
  write_(header.offset, block.bytes);
  size_ = std::max(size_, range_of(header).end);
  has_end_ = has_end_ || header.last;
  blocks_[header.offset] = {header, block.damaged};
  return is_new;
}

void Assembly::clear() {
  blocks_.clear();
  size_ = 0;
  has_end_ = false;
}

std::vector<ByteRange> Assembly::damaged() const {
  std::vector<ByteRange> ranges;
  FrameHeader before;  // the block that reaches farthest; at first, an empty one
  std::uint64_t chain = 0;
  for (const auto& [offset, block] : blocks_) {
    for (const auto& [first, end] : block.damaged) ranges.push_back({offset + first, offset + end});
    const std::uint64_t reached = range_of(before).end;
    const std::uint64_t end = range_of(block.header).end;
    if (offset > reached) ranges.push_back({reached, offset});
    if (block.disputed) ranges.push_back({offset, end});
    // One of two blocks that do not fit together is from another file, and nothing says which.
    if (before.last || offset < reached || (offset == reached && block.header.chain != chain))
      ranges.push_back({before.offset, std::max(reached, end)});
    if (end < reached) continue;
    before = block.header;
    chain = before.next_chain();
  }
  std::ranges::sort(ranges, {}, &ByteRange::first);
  return ranges;
}

}  // namespace tannery::detail
