#include "engine/edge_table.hpp"

namespace tannery::detail {

EdgeTable::EdgeTable(const TannerCode& code)
    : graph_(code.graph()),
      degree_(common_degree(graph_)),
      columns_(code.inner().is_parity() ? InnerCode::parity().basis_for(1)
                                        : code.inner().checks.transposed()) {
  edges_.reserve(graph_.edges());
  for (const Index u : graph_.columns().entries) edges_.push_back({u, 0});
  if (code.inner().is_parity()) return;
  const Lists coordinates = graph_.coordinates();
  for (Index e = 0; e < graph_.edges(); ++e) edges_[e].coordinate = coordinates.entries[e];
}

}  // namespace tannery::detail
