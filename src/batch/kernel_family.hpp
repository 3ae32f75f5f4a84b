// Kernels that only one rule uses have a unit and a table of their own. The table's type has a static member
// for each instruction set, and the unit defines the one that TANNERY_ISA names.
#pragma once

#include "batch/backend.hpp"

namespace tannery::detail {

/// The family's table for the instruction set of `like`.
template <class Family>
const Family& kernel_family([[maybe_unused]] const kernels::Table& like) {
#ifdef TANNERY_HAS_sse2
  if (&like == &kernels::sse2::kTable) return Family::sse2;
#endif
#ifdef TANNERY_HAS_avx2
  if (&like == &kernels::avx2::kTable) return Family::avx2;
#endif
#ifdef TANNERY_HAS_avx512
  if (&like == &kernels::avx512::kTable) return Family::avx512;
#endif
#ifdef TANNERY_HAS_neon
  if (&like == &kernels::neon::kTable) return Family::neon;
#endif
  return Family::portable;
}

}  // namespace tannery::detail
