#pragma once

#include <vector>

#include "engine/call.hpp"
#include "engine/decode_plan.hpp"

namespace tannery::detail {

/// Moves a packed word into a LoneWord and out again, without planes. It is for the shortest calls.
class LonePort {
 public:
  explicit LonePort(const DecodePlan& plan);

  LoneWord& word() { return word_; }
  /// `wanted` is null, or the packed syndrome to decode to.
  void load(const std::uint8_t* received, const std::uint8_t* wanted);
  /// Writes the received word with the flips so far, in place or not. Returns the distance between the two.
  Index store(const std::uint8_t* received, std::uint8_t* decoded);

 private:
  void parity_syndromes(const std::uint8_t* received, const std::uint8_t* wanted, BitMatrix& syndromes);

  const DecodePlan& plan_;
  LoneWord word_;
  std::vector<std::uint64_t> bits_;  // packed, in whole 64-bit pieces
  std::vector<std::uint8_t> bytes_;  // of a parity code: a byte for each bit, by plane
};

}  // namespace tannery::detail
