#pragma once

#include <functional>
#include <map>
#include <optional>

#include "container/frame.hpp"

namespace tannery::detail {

/// Puts blocks at their offsets, in whatever order they come, and keeps track of what is not proved right.
class Assembly {
 public:
  using Write = std::function<void(std::uint64_t offset, std::span<const std::uint8_t> block)>;

  /// Unless it `can_go_back`, a block that comes after a later one is dropped.
  Assembly(Write write, bool can_go_back) : write_(std::move(write)), can_go_back_(can_go_back) {}

  void add(const FrameHeader& header, std::span<const std::uint8_t> block, std::vector<ByteRange> damaged);

  [[nodiscard]] bool empty() const { return blocks_.empty(); }
  /// The size and the damage.
  [[nodiscard]] tannery::Recovery outcome() const;

 private:
  struct Block {
    FrameHeader header;
    std::vector<ByteRange> damaged;
    bool disputed = false;  // another block claims its offset
  };

  Write write_;
  bool can_go_back_;
  std::map<std::uint64_t, Block> blocks_;
  std::uint64_t size_ = 0;
};

}  // namespace tannery::detail
