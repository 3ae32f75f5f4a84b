#pragma once

#include <tannery/protection.hpp>

namespace tannery::detail {

/// Reads a ByteSource, and holds it to its contract.
class Input {
 public:
  explicit Input(const ByteSource& source);

  /// Fills the buffer; fewer bytes mean the end. Unreadable bytes come as zeros.
  std::size_t read(std::span<std::uint8_t> buffer);

  [[nodiscard]] bool ended() const { return ended_; }
  [[nodiscard]] const std::string& name() const { return source_.name; }
  [[nodiscard]] std::uint64_t bytes_read() const { return bytes_read_; }
  /// Ascending.
  [[nodiscard]] const std::vector<ByteRange>& unreadable() const { return unreadable_; }

 private:
  const ByteSource& source_;
  bool ended_ = false;
  std::uint64_t bytes_read_ = 0;
  std::vector<ByteRange> unreadable_;
};

}  // namespace tannery::detail
