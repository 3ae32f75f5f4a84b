#pragma once

#include <optional>

#include "analysis/deadline.hpp"
#include "code/graph.hpp"

namespace tannery::detail {

struct SingularValue {
  double value = 0;
  /// From the whole spectrum or a formula, so that proofs may use it. Lanczos's method could only have missed
  /// a larger one.
  bool exact = false;
};

/// Of the graph's incidence matrix, counted with multiplicity. Empty if time runs out.
std::optional<SingularValue> second_singular_value(const Graph& graph, const Deadline& deadline);

/// By Lanczos's method alone, for a graph with at least three variables and three constraints.
std::optional<double> estimate_second_singular_value(const Graph& graph, const Deadline& deadline);

}  // namespace tannery::detail
