#pragma once

#include <span>

#include "base/aligned.hpp"
#include "code/tanner_code.hpp"
#include "engine/heard.hpp"

namespace tannery::detail {

struct TypicalMagnitude {
  double mean;
  bool is_flat;  ///< none is below the mean
};

/// The mean of a word's magnitudes, without those that are 0, infinite, or far above many others, as values
/// that stand for certainty are. A long word is sampled.
TypicalMagnitude typical_magnitude(const kernels::SoftKernels& kernels, const kernels::SoftWord& word);

/// How sure each bit of a word is, in a unit that does not depend on that of its values.
class Reliabilities {
 public:
  /// A hard bit, or a typical soft value, gets the level `typical`. A finite one gets at most `most`.
  Reliabilities(const TannerCode& code, const kernels::Table& table, Index typical,
                Index most = kernels::kCertainLevel - 1);

  /// By position, with 0 for a bit that is unknown or punctured. It lasts until the next call, and whole
  /// pieces of it may be read.
  std::span<const std::uint8_t> of(const Heard& heard);
  /// The value that one level stood for in the last soft word.
  [[nodiscard]] double unit() const { return unit_; }

 private:
  const kernels::SoftKernels& kernels_;
  Index length_;
  Index transmitted_;
  Index typical_;
  Index most_;
  double unit_ = 1;
  AlignedVector<std::uint8_t> of_hard_bits_;
  AlignedVector<std::uint8_t> levels_;
};

}  // namespace tannery::detail
