// What `chen` needs beyond the kernels of `viderman`.
#pragma once

#include "kernels/api.hpp"

namespace tannery::kernels {

struct ChenKernels {
  /// Flips each variable that has at least needed[its degree] checks set in the batch's syndromes, which stay
  /// as they are. Returns the lanes where one of them has fewer than before[its degree].
  Lanes (*guess)(const CodeView&, const BatchView&, const Index* needed, const Index* before);

  static const ChenKernels portable, sse2, avx2, avx512, neon;
};

}  // namespace tannery::kernels
