// What the library sees of the kernel for linear programming. The rules of api.hpp hold here too.
#pragma once

#include "kernels/api.hpp"

namespace tannery::kernels {

/// What it costs to flip a bit of average weight: the S of the certificate.
inline constexpr std::int32_t kAverageCost = 1 << 16;

/// ADMM gives each word 32 bits of a register. Each array has a register for each of its items, and is
/// aligned to 64 bytes. Bits are packed down a seat as they are along a word, a byte to an item.
struct AdmmView {
  Index length;              ///< the variables, punctured ones included
  const float* degrees;      ///< not registers: one for each variable, in the order of a word; at least 1
  float largest_multiplier;  ///< keeps the sums of the certificate within 32 bits

  // The words.
  const std::int32_t* costs;      ///< of flipping each variable, by plane
  const std::int32_t* steps;      ///< one register: a number that divides all those
  const std::int32_t* syndromes;  ///< packed

  // One register each, of all ones or 0.
  const std::int32_t* kept;  ///< 0 where a new word starts
  std::int32_t* found;       ///< where `errors` have the syndromes; from then on they stay
  std::int32_t* certified;   ///< where none that have them cost less

  std::int32_t* errors;  ///< packed

  // The kernel's own.
  float* variables;  ///< kAdmmVariableItems for each plane
  float* edges;
  float* scratch;  ///< three for each variable of the largest check
};
inline constexpr Index kAdmmVariableItems = 3;

struct AdmmKernels {
  void (*round)(const CodeView&, const AdmmView&);

  static const AdmmKernels portable, sse2, avx2, avx512, neon;
};

}  // namespace tannery::kernels
