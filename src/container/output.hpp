#pragma once

#include <tannery/protection.hpp>

namespace tannery::detail {

/// Writes to a ByteSink, which may have no `write`.
class Output {
 public:
  explicit Output(const ByteSink& sink) : sink_(sink) {}

  [[nodiscard]] bool can_go_back() const { return sink_.can_go_back || !sink_.write; }
  [[nodiscard]] std::uint64_t size() const { return size_; }

  void append(std::span<const std::uint8_t> bytes) { write_at(size_, bytes); }
  /// What is skipped reads as zeros. Unless it can_go_back(), the offset is at least size().
  void write_at(std::uint64_t offset, std::span<const std::uint8_t> bytes);

 private:
  const ByteSink& sink_;
  std::uint64_t size_ = 0;
  std::uint64_t skipped_ = 0;
};

}  // namespace tannery::detail
