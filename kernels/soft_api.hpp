// What the library sees of the kernels that read soft values. The rules of api.hpp hold here too.
#pragma once

#include "kernels/api.hpp"

namespace tannery::kernels {

/// One word's values, at any alignment.
struct SoftWord {
  enum class Type { i8, u8, f32 };

  const std::uint8_t* values;
  Index count;
  Type type;
};

/// What a word has beside ordinary values.
struct Oddities {
  bool unknown;
  bool certain;
  bool not_a_number;
};

/// Of the magnitudes that are neither 0 nor infinite.
struct MagnitudeSum {
  double sum;
  Index count;
};

/// Values are read in pieces of so many.
inline constexpr Index kSoftPiece = 64;
/// The level of an infinite value.
inline constexpr Index kCertainLevel = 255;

/// Each function is described in soft_unit.cpp.
struct SoftKernels {
  Oddities (*read_signs)(const SoftWord&, bool negate, std::uint8_t* signs, std::uint8_t* unknown);
  MagnitudeSum (*sum_up_to)(const SoftWord&, float ceiling, Index stride);
  void (*write_levels)(const SoftWord&, float factor, Index most, std::uint8_t* levels);

  static const SoftKernels portable, sse2, avx2, avx512, neon;
};

}  // namespace tannery::kernels
