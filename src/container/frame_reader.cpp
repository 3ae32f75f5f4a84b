#include "container/frame_reader.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"

namespace tannery::detail {
namespace {

/// Random bytes come this near to the mark once in 10^8 places.
constexpr int kNearMark = 10;
constexpr std::int64_t kDistance = kCopyDistance;
constexpr std::int64_t kAllCopies = kMostCopies * kCopyDistance;

}  // namespace

FrameReader::Position FrameReader::reach(Position end) {
  constexpr Position kMostAtOnce = 1 << 20;  // so that memory follows the content, and not a header
  for (Position have = window_start_ + std::ssize(window_); have < end && !file_.ended();
       have = window_start_ + std::ssize(window_)) {
    const std::size_t old = window_.size();
    window_.resize(old + static_cast<std::size_t>(std::min(end - have, kMostAtOnce)));
    window_.resize(old + file_.read(std::span(window_).subspan(old)));
  }
  return window_start_ + std::ssize(window_);
}

void FrameReader::forget_before(Position position) {
  const Position count = std::clamp<Position>(position - window_start_, 0, std::ssize(window_));
  window_.erase(window_.begin(), window_.begin() + count);
  window_start_ += count;
}

void FrameReader::copy_out(Position first, std::span<std::uint8_t> bytes) {
  const Position end = first + std::ssize(bytes);
  const Position from = std::clamp(window_start_, first, end);
  const Position to = std::clamp(reach(end), from, end);
  std::fill(bytes.begin(), bytes.begin() + (from - first), 0);
  if (from < to)
    std::copy_n(window_.begin() + (from - window_start_), to - from, bytes.begin() + (from - first));
  std::fill(bytes.begin() + (to - first), bytes.end(), 0);
}

std::optional<FrameReader::Found> FrameReader::header_at(Position position) {
  StoredHeader stored;
  copy_out(position, stored);
  if (position == 0) marked_ = distance_to_mark(stored.data()) <= kNearMark;
  const std::optional<HeaderCodec::Copy> copy =
      at_place(file_.name(), [&] { return HeaderCodec::shared().decode(stored); });
  if (!copy) return std::nullopt;
  return Found{copy->header, position - static_cast<Position>(copy->number) * kDistance,
               position + std::ssize(stored)};
}

std::optional<FrameReader::Found> FrameReader::find_header() {
  for (Position at = expected_; at < expected_ + kAllCopies && at < reach(at + 1); at += kDistance) {
    std::optional<Found> found = header_at(at);
    if (found && found->start == expected_) return found;
  }
  constexpr Position kStride = 1 << 20;
  for (Position at = std::max(search_from_, window_start_);;) {
    if (at - window_start_ > kStride) forget_before(at - kAllCopies);
    const Position end = std::min(reach(at + kStride), at + kStride) - static_cast<Position>(kMarkBytes);
    if (at >= end) return std::nullopt;
    for (; at < end; ++at) {
      if (distance_to_mark(&window_[static_cast<std::size_t>(at - window_start_)]) > kNearMark) continue;
      if (std::optional<Found> found = header_at(at); found && found->header != previous_) return found;
    }
  }
}

bool FrameReader::next(Frame& frame) {
  const std::optional<Found> found = find_header();
  if (!found) return false;
  if (found->start - window_start_ > kAllCopies) forget_before(found->start);
  frame.header = found->header;
  frame.body.resize(frame.header.body_bytes);
  Position at = found->start;
  for (std::size_t copy = 0; copy < header_copies(frame.header); ++copy) {
    const auto [first, end] = stretch_after(frame.header, copy);
    at += kHeaderBytes;
    copy_out(at, std::span(frame.body).subspan(first, end - first));
    at += static_cast<Position>(end - first);
  }
  // Bare headers cost their maker nothing, and each would have us decode and write megabytes.
  promised_ += frame.header.body_bytes;
  if (promised_ > 2 * kMostBodyBytes + 100 * file_.bytes_read()) {
    fail("{}: its headers promise {} bytes, far more than it holds", file_.name(), grouped(promised_));
  }
  in_frames_ += static_cast<std::uint64_t>(
      std::max<Position>(std::min(at, reach(at)) - std::max(found->start, expected_), 0));
  previous_ = frame.header;
  expected_ = at;
  search_from_ = found->after_copy;
  return true;
}

}  // namespace tannery::detail
