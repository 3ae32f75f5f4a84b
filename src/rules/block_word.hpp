#pragma once

#include <vector>

#include "code/circulants.hpp"
#include "engine/rule.hpp"
#include "kernels/layers_api.hpp"

namespace tannery::detail {

/// The beliefs and messages of one word of a quasi-cyclic code, whose lanes run across its blocks.
class BlockWord {
 public:
  /// A number has `width` bytes: 1 or 2.
  BlockWord(const TannerCode& code, Circulants circulants, Index width);
  BlockWord(const BlockWord&) = delete;  // the view points into it
  BlockWord& operator=(const BlockWord&) = delete;

  /// From a number for each position.
  const kernels::BlocksView& start(const LoneWord& word, const void* beliefs);
  /// Flips the variables whose beliefs are negative, as the rule's last act.
  void finish(LoneWord& word);

 private:
  void lay_out_blocks();
  /// Where a block column's beliefs begin. The spare columns follow the code's.
  [[nodiscard]] Index column_start(Index column) const { return column * (2 * padded_size_ + 64); }
  /// Where the belief of a place lies, if its column was last written with this shift.
  [[nodiscard]] Index offset_of(Index place, Index written) const {
    const Index z = circulants_.size;
    return column_start(place / z) + (place + z - written) % z * width_;
  }

  Circulants circulants_;
  Index width_;
  Index size_;  // of a block's numbers, in bytes
  Index padded_size_;
  std::vector<Index> positions_;    // by place
  std::vector<bool> is_in_order_;   // by block column: its positions follow each other
  std::vector<Index> last_shifts_;  // by block column
  std::vector<kernels::Block> blocks_;
  std::vector<kernels::ExtraShift> extras_;
  kernels::Gap gap_{};
  AlignedVector<std::uint8_t> beliefs_;
  AlignedVector<std::uint8_t> messages_;
  AlignedVector<std::uint8_t> syndromes_;
  AlignedVector<std::uint8_t> scratch_;
  std::vector<Index> errors_;
  kernels::BlocksView view_{};
};

}  // namespace tannery::detail
