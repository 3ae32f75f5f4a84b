// Generalised minimum distance decoding of a grid (Forney; Reddy and Robinson), in one round.
#pragma once

#include <vector>

#include "code/grid.hpp"
#include "code/locator.hpp"
#include "engine/lone_word.hpp"

namespace tannery::detail {

/// Each row is decoded, and weighs d0 - 2w if that changed w bits, or 0 if it failed. Each column is then
/// decoded with no rows erased, and with the rows up to each weight erased, and takes the changes that weigh
/// least.
class Gmd {
 public:
  /// All three outlive it. The locator has the inner code's radius.
  Gmd(const TannerCode& code, const Grid& grid, const Locator& locator);

  void run(LoneWord& word);

 private:
  void decode_column(LoneWord& word, Index column);
  /// Puts in `changes_` the codeword that differs in e other bits than the f erased ones, if 2e + f < d0.
  bool decode_with_erasures(const LoneWord& word, Index column, Index erased);

  const Graph& graph_;
  const Grid& grid_;
  const Locator& locator_;
  Index d0_;
  std::vector<Index> row_weights_;  // by constraint

  // For one column, by coordinate.
  std::vector<Index> weights_;
  std::vector<Index> unsure_;  // those below d0, lightest first
  std::vector<Index> changes_;
  std::vector<Index> best_;
  std::vector<std::uint64_t> syndrome_;
};

}  // namespace tannery::detail
