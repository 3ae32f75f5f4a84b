#pragma once

#include <span>
#include <vector>

#include "code/puncturing.hpp"

namespace tannery::detail {

/// A set of variables, or of positions in a word.
using Pattern = std::vector<Index>;

/// Variables as positions in a word, without the punctured ones.
inline Pattern as_transmitted(const Puncturing& puncturing, std::span<const Index> variables) {
  Pattern positions;
  for (const Index v : variables) {
    if (puncturing.position(v) < puncturing.transmitted()) positions.push_back(puncturing.position(v));
  }
  return positions;
}

}  // namespace tannery::detail
