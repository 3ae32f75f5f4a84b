#include "io/unpacked_bits.hpp"

#include <bit>
#include <cstring>

namespace tannery::detail {

void UnpackedBits::look_at(std::span<const std::uint8_t> bytes) {
  constexpr std::uint64_t kMostBytes = 16 << 20;
  constexpr std::uint64_t kEnoughOctets = 1 << 16;
  if (ruled_out_ || bytes.empty() || seen_ >= kMostBytes || nonzero_ >= kEnoughOctets) return;
  // Zeros say nothing, and may be all of a large file, so they pass quickly.
  if (octet_ == 0 && bytes[0] == 0 && std::memcmp(bytes.data(), bytes.data() + 1, bytes.size() - 1) == 0) {
    seen_ += bytes.size();
    return;
  }
  for (const std::uint8_t byte : bytes) {
    ruled_out_ = byte > 1;
    if (ruled_out_) return;
    octet_ = static_cast<std::uint8_t>(octet_ << 1 | byte);
    if (++seen_ % 8 != 0 || octet_ == 0) continue;
    ++nonzero_;
    if (const int ones = std::popcount(octet_); ones < 3 || ones > 5) continue;
    ++balanced_;
    balanced_values_.set(octet_);
  }
}

bool UnpackedBits::plain() const {
  return !ruled_out_ && balanced_values_.count() >= 8 && balanced_ * 4 >= nonzero_;
}

}  // namespace tannery::detail
