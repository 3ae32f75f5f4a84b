#include "engine/reliabilities.hpp"

#include <algorithm>
#include <bit>
#include <limits>

#include "base/packed.hpp"
#include "batch/kernel_family.hpp"

namespace tannery::detail {

TypicalMagnitude typical_magnitude(const kernels::SoftKernels& kernels, const kernels::SoftWord& word) {
  constexpr float kFinite = std::numeric_limits<float>::max();
  Index stride = std::clamp<Index>(word.count / 256, 1, 7) | 1;  // odd, so as not to keep step with blocks
  kernels::MagnitudeSum all = kernels.sum_up_to(word, kFinite, stride);
  if (stride > 1 && all.count < kernels::kSoftPiece) all = kernels.sum_up_to(word, kFinite, stride = 1);
  if (all.count == 0) return {1, true};
  for (;;) {
    const double mean = all.sum / all.count;
    const auto just_below = std::bit_cast<float>(std::bit_cast<Index>(static_cast<float>(mean)) - 1);
    const kernels::MagnitudeSum low = kernels.sum_up_to(word, just_below, stride);
    if (4 * low.count < all.count || 8 * low.sum >= mean * low.count) return {mean, low.count == 0};
    all = low;
  }
}

Reliabilities::Reliabilities(const TannerCode& code, const kernels::Table& table, Index typical, Index most)
    : kernels_(kernel_family<kernels::SoftKernels>(table)),
      length_(code.graph().variables()),
      transmitted_(code.puncturing().transmitted()),
      typical_(typical),
      most_(most),
      of_hard_bits_(length_ + kernels::kSoftPiece),
      levels_(of_hard_bits_.size()) {
  std::fill_n(of_hard_bits_.begin(), transmitted_, typical);
}

std::span<const std::uint8_t> Reliabilities::of(const Heard& heard) {
  if (heard.soft.values != nullptr) {
    double factor = typical_ / typical_magnitude(kernels_, heard.soft).mean;
    factor = heard.soft.type == kernels::SoftWord::Type::f32
                 ? std::min<double>(factor, std::numeric_limits<float>::max())
                 : static_cast<Index>(512 * factor + 1) / 2 / 256.0;  // NOLINT(bugprone-integer-division)
    unit_ = 1 / factor;
    kernels_.write_levels(heard.soft, static_cast<float>(factor), most_, levels_.data());
  } else if (heard.erased != nullptr) {
    for (Index v = 0; v < transmitted_; ++v) levels_[v] = get_bit(heard.erased, v) ? 0 : of_hard_bits_[v];
  } else {
    return std::span(of_hard_bits_).first(length_);
  }
  return std::span(levels_).first(length_);
}

}  // namespace tannery::detail
