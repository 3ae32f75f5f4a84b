// Errors that are built to meet the proved radii. Each is a set of variables.
#pragma once

#include "analysis/deadline.hpp"
#include "analysis/pattern.hpp"
#include "base/random.hpp"
#include "code/grid.hpp"

namespace tannery::detail {

/// Light sets with at least `least` variables on each row and column that they touch, lightest first. Such
/// are a square block in a product code, and a subplane in a plane. With T + 1 they stall `iterated`.
std::vector<Pattern> stalling_patterns(const Graph& graph, const Grid& grid, Index least, Random& random,
                                       const Deadline& deadline);

/// Half the ones of an inner codeword in some column, and `per_row` errors in each row that the codeword
/// meets. With T + 1, no row tells `gmd` which half is wrong.
Pattern undecided_column(const Graph& graph, const Grid& grid, const Pattern& inner_codeword, Index per_row,
                         Random& random);

}  // namespace tannery::detail
