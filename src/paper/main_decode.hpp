// MainDecode on a batch. Lanes descend the search tree together on planes, each choosing its own m, for as
// long as |U| falls at every step: such a path cannot meet a word twice, so it is the one that the
// depth-first search takes first. A lane that leaves it starts again in the sparse search, and so do
// all lanes where the errors are so few that it is the faster way.
#pragma once

#include <memory>

#include "batch/packed_lanes.hpp"
#include "batch/plane_sums.hpp"
#include "engine/batch.hpp"
#include "engine/layout.hpp"
#include "paper/sparse_search.hpp"

namespace tannery::detail {

/// What the workers of the paper's two decoders share.
struct PaperSetup {
  PaperSetup(const TannerCode& code, const DecoderOptions& options);

  PaperParameters paper;
  SearchLimits limits;
  PlaneLocator within_t;
  PlaneLocator within_radius;
  SparseTables tables;
  PlaneSums spread_syndromes;  ///< moves their planes to where unslicing gives what SparseWord::load takes
};

/// Sends the flips of Algorithms 2 and 5. Returns the lanes that are not codewords, and counts their |U|.
Lanes send_flips(const PaperSetup& setup, Batch& batch, const Lanes& lanes, PerLane<Index>& unsatisfied);

class MainDecode {
 public:
  MainDecode(std::shared_ptr<const PaperSetup> setup, Batch& batch);

  /// Decodes these lanes, adding to the rounds they have had.
  void operator()(const Lanes& lanes);

 private:
  /// Where a lane is in its first descent.
  struct Descent {
    Index goal = 0;
    Index depth = 0;     // within the present HardSearch
    Index searches = 0;  // that have ended
    Index steps = 0;
  };

  [[nodiscard]] double sparse_cost(const Lanes& lanes) const;
  Lanes descend(Lanes lanes);
  Lanes step(const Lanes& lanes);
  void search_sparsely(const Lanes& lanes);
  void last_step(const Lanes& lanes);

  std::shared_ptr<const PaperSetup> setup_;
  Batch& batch_;
  SparseSearch search_;
  Planes start_;
  PackedLanes syndromes_;
  PerLane<Index> first_unsatisfied_{};
  PerLane<Descent> descents_{};
  PerLane<Index> unsatisfied_{};
};

}  // namespace tannery::detail
