#pragma once

#include <algorithm>

#include "container/input.hpp"

namespace tannery::detail {

/// In the input. It is signed since a frame whose beginning is lost starts before the input.
using Position = std::int64_t;

/// The part of the input that a reader can still go back to.
class Window {
 public:
  explicit Window(Input& input) : input_(input) {}

  [[nodiscard]] const Input& input() const { return input_; }
  [[nodiscard]] Position start() const { return start_; }

  /// Reads up to this position, and returns it, or the input's end if that is earlier.
  Position reach(Position end);
  void forget_before(Position position);

  /// For a position that has been reached and not forgotten. It is valid until the next read.
  [[nodiscard]] const std::uint8_t* at(Position position) const { return bytes_.data() + (position - base_); }
  /// What is forgotten or past the end reads as zeros.
  void copy_out(Position first, std::span<std::uint8_t> bytes);
  /// Whether all of these bytes are there, and could be read.
  bool has(Position first, Position end);

 private:
  Input& input_;
  std::vector<std::uint8_t> bytes_;
  Position base_ = 0;  // of bytes_
  Position start_ = 0;
  Position end_ = 0;
};

/// How much of the input belongs to frames. Each byte counts once.
struct Claims {
  Position end = 0;
  std::uint64_t bytes = 0;

  void add(Position first, Position last_end) {
    first = std::max(first, end);
    if (last_end <= first) return;
    bytes += static_cast<std::uint64_t>(last_end - first);
    end = last_end;
  }
};

}  // namespace tannery::detail
