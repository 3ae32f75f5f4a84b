// What the library sees of the kernels of Spielman's decoder. As in api.hpp, nothing here has code.
#pragma once

#include "kernels/api.hpp"

namespace tannery::kernels {

inline constexpr Index kReductionDegree = 5;

/// A bit of one error-reducing graph. Its checks count from that graph's first.
struct ReducedBit {
  Index plane;
  Index checks[kReductionDegree];
};

struct ReductionView {
  Index size;
  const ReducedBit* bits;
  Index first_bit;          ///< as a variable of the code
  ListsView rows;           ///< its checks: variables of the code, the check bit among them
  std::uint64_t* failed;    ///< a plane for each check
  std::uint64_t* suspects;  ///< not planes: a mark for each bit
};

/// Each function is described in spielman_unit.cpp.
struct SpielmanKernels {
  Lanes (*check_rows)(const CodeView&, const BatchView&, Index first, Index count, std::uint64_t* failed);
  void (*reduce)(const ReductionView&, const BatchView&, const Lanes& active);
  void (*solve_rows)(const CodeView&, const BatchView&, const Lanes& active, Index first,
                     const Index* planes);

  static const SpielmanKernels portable, sse2, avx2, avx512, neon;
};

}  // namespace tannery::kernels
