#include "container/output.hpp"

#include <algorithm>

#include "base/error.hpp"

namespace tannery::detail {

void Output::write_at(std::uint64_t offset, std::span<const std::uint8_t> bytes) {
  // A header can name any offset, and in a stream each byte before it costs time.
  constexpr std::uint64_t kMostSkipped = std::uint64_t{1} << 32;
  constexpr std::uint64_t kZerosAtOnce = 1 << 20;
  if (bytes.empty()) return;
  if (!can_go_back()) {
    skipped_ += offset - size_;
    if (skipped_ > kMostSkipped)
      fail("over 4 GiB are missing before byte {}; write to a file instead", offset);
    const std::vector<std::uint8_t> zeros(std::min(offset - size_, kZerosAtOnce));
    for (std::uint64_t at = size_; at < offset; at += zeros.size())
      sink_.write(at, std::span(zeros).first(std::min<std::uint64_t>(offset - at, zeros.size())));
  }
  if (sink_.write) sink_.write(offset, bytes);
  size_ = std::max(size_, offset + bytes.size());
}

}  // namespace tannery::detail
