#pragma once

#include <bitset>
#include <cstdint>
#include <span>

namespace tannery::detail {

/// Tells whether the start of a file is plainly bits, one in each byte.
///
/// Bytes of 0 and 1 alone do not show that: so are the packed zero word, and its errors in the last bit of
/// some bytes. But those are sparse, or repeat, whereas eight bits of a codeword mostly have three to five
/// ones, in ever other places.
class UnpackedBits {
 public:
  /// Takes the file's bytes in order. It stops looking at the first above 1, or after some megabytes.
  void look_at(std::span<const std::uint8_t> bytes);
  [[nodiscard]] bool plain() const;

 private:
  bool ruled_out_ = false;
  std::uint64_t seen_ = 0;
  std::uint8_t octet_ = 0;  // the last eight bytes, as bits
  std::uint64_t nonzero_ = 0;
  std::uint64_t balanced_ = 0;
  std::bitset<256> balanced_values_;
};

}  // namespace tannery::detail
