#pragma once

#include "base/error.hpp"
#include "code/tanner_code.hpp"

namespace tannery::detail {

/// One for each row of the matrix. Throws unless it is a parity code.
inline Index syndrome_bits(const TannerCode& code) {
  if (!code.inner().is_parity()) {
    fail(
        "syndromes are for parity codes, and this one's inner code is {}; export its binary matrix and use "
        "that",
        code.inner().description());
  }
  return code.graph().constraints();
}

}  // namespace tannery::detail
