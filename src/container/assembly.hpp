#pragma once

#include <functional>
#include <map>

#include "container/frame.hpp"

namespace tannery::detail {

/// Puts the blocks of one container at their offsets, in whatever order they come, and keeps track of what is
/// not proved right.
class Assembly {
 public:
  using Write = std::function<void(std::uint64_t offset, std::span<const std::uint8_t> block)>;

  /// Unless it `can_go_back`, a block that comes after a later one is dropped.
  Assembly(Write write, bool can_go_back) : write_(std::move(write)), can_go_back_(can_go_back) {}

  /// Returns false if it has had that block before, or cannot use it.
  bool add(const FrameHeader& header, const Block& block);
  void clear();

  /// Whether this frame is of a container that was joined to this one.
  [[nodiscard]] bool is_followed_by(const FrameHeader& header) const;

  [[nodiscard]] bool empty() const { return blocks_.empty(); }
  [[nodiscard]] std::uint64_t size() const { return size_; }
  [[nodiscard]] bool has_end() const { return has_end_; }
  /// Ascending by their starts. They may overlap, and one may be empty.
  [[nodiscard]] std::vector<ByteRange> damaged() const;

 private:
  struct Placed {
    FrameHeader header;
    std::vector<ByteRange> damaged;
    bool disputed = false;  // another block claims its offset
  };

  [[nodiscard]] bool is_of_another_file(const FrameHeader& header) const;

  Write write_;
  bool can_go_back_;
  std::map<std::uint64_t, Placed> blocks_;
  std::uint64_t size_ = 0;
  bool has_end_ = false;
};

}  // namespace tannery::detail
