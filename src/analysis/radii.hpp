// The errors that `iterated` corrects, from the shape of the graph. docs/guarantees.md has the proofs.
#pragma once

#include <string>
#include <vector>

#include "analysis/structure.hpp"
#include "code/tanner_code.hpp"

namespace tannery::detail {

struct Radius {
  Index errors = 0;
  /// So many are enough.
  Index rounds = 1;
  std::string basis;
};

/// Those of the grid, tree and spectral radii that apply, for an inner code that corrects errors.
std::vector<Radius> iterated_radii(const TannerCode& code, const Structure& structure);

}  // namespace tannery::detail
