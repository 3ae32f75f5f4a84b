#pragma once

#include <span>

#include "base/huge_pages.hpp"
#include "code/tanner_code.hpp"
#include "kernels/api.hpp"

namespace tannery::detail {

/// The degree of every variable, or 0 if they differ.
inline Index common_degree(const Graph& graph) {
  const auto [least, most] = graph.variable_degrees();
  return least == most ? most : 0;
}

/// What a flip of each variable does to the syndromes. All the lone words of a code share it.
class EdgeTable {
 public:
  using Edge = kernels::Edge;

  explicit EdgeTable(const TannerCode& code);

  [[nodiscard]] const Graph& graph() const { return graph_; }
  /// The syndrome of an error at each coordinate of a constraint. In a parity code all count as coordinate 0.
  [[nodiscard]] const BitMatrix& columns() const { return columns_; }

  [[nodiscard]] std::span<const Edge> of(Index v) const {
    if (degree_ != 0) return {&edges_[std::size_t{v} * degree_], degree_};
    return {edges_.data() + graph_.columns().starts[v], edges_.data() + graph_.columns().starts[v + 1]};
  }
  [[nodiscard]] kernels::EdgesView view() const {
    return {edges_.data(), graph_.columns().starts.data(), degree_, columns_[0].data()};
  }

 private:
  const Graph& graph_;
  Index degree_;  // of every variable; 0 if they differ
  HugeVector<Edge> edges_;
  BitMatrix columns_;
};

}  // namespace tannery::detail
