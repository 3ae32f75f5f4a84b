#include "container/frame_reader.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"
#include "container/stretch_reader.hpp"

namespace tannery::detail {

FrameReader::FrameReader(Input& input)
    : window_(input),
      headers_(window_),
      marked_(window_.has(0, kMarkBytes) && is_near_header_mark(load_64(window_.at(0)))) {}

std::optional<FoundHeader> FrameReader::find() {
  // Version 1 has few copies, so their places are tried first, where they need no mark.
  for (std::size_t copy = 0; copy < version_1::kMostCopies; ++copy) {
    const Position at = expected_ + static_cast<Position>(copy * version_1::kCopyDistance);
    if (window_.reach(at + 1) <= at) break;
    const std::optional<FoundHeader> found = headers_.at(at);
    if (found && (copy == 0 || found->start == expected_)) return found;
  }
  const auto is_previous = [&](const FoundHeader& found) {
    return previous_ && found.header.version == 1 && found.header == previous_->header &&
           found.start <= (previous_->start + previous_->end) / 2;
  };
  std::optional<FoundHeader> found = headers_.from(search_from_);
  while (found && is_previous(*found)) found = headers_.from(found->after_copy());
  return found;
}

std::optional<FoundHeader> FrameReader::next() {
  const std::optional<FoundHeader> found = find();
  if (!found) return found;
  // Bare headers cost their maker nothing, and each would have us clear and write megabytes.
  promised_ += static_cast<std::uint64_t>(found->end - found->start);
  const Input& input = window_.input();
  const std::uint64_t credit =
      found->header.version == 1 ? 2 * version_1::kMostBodyBytes : 4 * kMostBodyBytes;
  if (promised_ > credit + 100 * input.bytes_read())
    fail("{}: its headers promise {} bytes, far more than it holds", input.name(), grouped(promised_));
  return found;
}

std::optional<std::uint64_t> FrameReader::read(const FoundHeader& found, ReceivedFrame& frame) {
  const Claims before = claims_;
  const StretchReader::Ending ending = StretchReader(window_, headers_, claims_, found, frame).run(floor_);
  floor_ = ending.last_tag + 1;
  expected_ = search_from_ = ending.resume;

  // A stray piece lies where its neighbours lack their ends. A frame that is mostly lost has no such claim.
  const auto is_slight = [](Position lack, const FoundHeader& of) { return lack < (of.end - of.start) / 8; };
  Position covered = found.position;
  if (previous_ && is_slight(previous_->end - covered, *previous_))
    covered = std::max(covered, previous_->end);
  const Position last = std::max(ending.last_tag, found.position);
  const std::optional<FoundHeader>& next = ending.next;
  if (ending.is_fragment &&
      (covered > last || (next && next->start <= covered && is_slight(last - next->start, *next)))) {
    claims_ = before;
    return std::nullopt;
  }
  previous_ = {found.header, found.position, ending.end - (found.end - found.start), ending.end};
  return claims_.bytes - before.bytes;
}

std::uint64_t FrameReader::read(const FoundHeader& found, version_1::Frame& frame) {
  const std::uint64_t before = claims_.bytes;
  window_.forget_before(found.start);
  frame.read(window_, found);
  claims_.add(found.start, window_.reach(found.end));
  previous_ = found;
  expected_ = found.end;
  floor_ = search_from_ = found.after_copy();
  return claims_.bytes - before;
}

}  // namespace tannery::detail
