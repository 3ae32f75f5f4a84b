#pragma once

#include <vector>

#include "code/circulants.hpp"
#include "engine/rule.hpp"

namespace tannery::detail {

/// Min-sum on one word of a quasi-cyclic code, whose lanes run across its blocks.
class BlockMinSum {
 public:
  BlockMinSum(const TannerCode& code, const Circulants& circulants, kernels::MinSumOffset offset);

  void run(LoneWord& word);

 private:
  /// Where a block column's beliefs begin, and where they lie in their own order between rounds.
  [[nodiscard]] Index column_start(Index column) const { return column * (2 * padded_size_ + 64); }
  [[nodiscard]] Index unrotated(Index column) const {
    return column_start(column) + (size_ - last_shifts_[column]) % size_;
  }
  void forget(std::uint8_t* beliefs, Index v) const;

  const Puncturing& puncturing_;
  kernels::MinSumOffset offset_;
  Index size_;
  Index padded_size_;
  std::vector<Index> starts_;
  std::vector<kernels::Block> blocks_;
  std::vector<Index> last_shifts_;  // by block column
  std::vector<std::uint8_t> first_beliefs_;
  AlignedVector<std::uint8_t> beliefs_;
  AlignedVector<std::uint8_t> messages_;
  AlignedVector<std::uint8_t> syndromes_;
  AlignedVector<std::uint8_t> checks_;
  std::vector<Index> errors_;
};

}  // namespace tannery::detail
