#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "base/huge_pages.hpp"

namespace tannery::detail {

/// Unlike a vector it is not cleared, so only the part that is used costs time and memory.
class BodyBuffer {
 public:
  BodyBuffer() = default;
  ~BodyBuffer() { release(); }
  BodyBuffer(const BodyBuffer&) = delete;
  BodyBuffer& operator=(const BodyBuffer&) = delete;

  /// Room for so many bytes. What it held is lost if it has to grow.
  std::span<std::uint8_t> provide(std::size_t size) {
    if (size > room_.size()) {
      release();
      room_ = {HugePageAllocator<std::uint8_t>().allocate(size), size};
    }
    return room_.first(size);
  }

 private:
  void release() {
    if (!room_.empty()) HugePageAllocator<std::uint8_t>().deallocate(room_.data(), room_.size());
    room_ = {};
  }

  std::span<std::uint8_t> room_;
};

}  // namespace tannery::detail
