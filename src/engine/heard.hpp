#pragma once

#include <cstdint>

#include "kernels/soft_api.hpp"

namespace tannery::detail {

/// What came with one word, beyond its bits.
struct Heard {
  /// The packed marks of the bits that came erased, or null in a call without erasures.
  const std::uint8_t* erased = nullptr;
  /// Its `values` are null for hard bits.
  kernels::SoftWord soft = {};
  /// As in SoftOptions.
  double scale = 0;
};

}  // namespace tannery::detail
