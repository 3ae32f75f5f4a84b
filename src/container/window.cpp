#include "container/window.hpp"

#include <algorithm>

namespace tannery::detail {

Position Window::reach(Position end) {
  while (end_ < end && !input_.ended()) {
    // Memory follows the content, and not what a header promises.
    const Position step = std::clamp<Position>(end_, 4 << 10, 256 << 10);
    if (start_ > base_ && start_ - base_ >= end_ - start_) {
      std::copy(at(start_), at(end_), bytes_.begin());
      base_ = start_;
    }
    const auto held = static_cast<std::size_t>(end_ - base_);
    bytes_.resize(std::max(bytes_.size(), held + static_cast<std::size_t>(step)));
    end_ +=
        static_cast<Position>(input_.read(std::span(bytes_).subspan(held, static_cast<std::size_t>(step))));
  }
  return std::min(end, end_);
}

void Window::forget_before(Position position) { start_ = std::clamp(position, start_, end_); }

void Window::copy_out(Position first, std::span<std::uint8_t> bytes) {
  const Position end = first + std::ssize(bytes);
  const Position from = std::clamp(start_, first, end);
  const Position to = std::max(reach(end), from);
  std::fill(bytes.begin(), bytes.begin() + (from - first), 0);
  if (from < to) std::copy(at(from), at(to), bytes.begin() + (from - first));
  std::fill(bytes.begin() + (to - first), bytes.end(), 0);
}

bool Window::has(Position first, Position end) {
  if (first < start_ || reach(end) < end) return false;
  const std::vector<ByteRange>& unreadable = input_.unreadable();
  const auto next =
      std::ranges::upper_bound(unreadable, static_cast<std::uint64_t>(first), {}, &ByteRange::end);
  return next == unreadable.end() || next->first >= static_cast<std::uint64_t>(end);
}

}  // namespace tannery::detail
