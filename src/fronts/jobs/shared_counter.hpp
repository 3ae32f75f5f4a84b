#pragma once

#include <optional>

#include "fronts/caller.hpp"
#include "simulate/experiment.hpp"

namespace tannery::detail {

/// Counts the errors of one point after another, across the ranks if there are several.
class SharedCounter {
 public:
  SharedCounter(const Code& code, const DecoderOptions& options, Ranks* ranks);

  /// This rank's own experiment, valid until another point is asked for.
  const Experiment& experiment(const Point& point);

  /// On rank 0: as Experiment::count.
  std::vector<Counts> count(const Point& point, std::uint64_t first, std::uint64_t words);
  /// On any other rank, until the command is over.
  void serve();

 private:
  Code code_;
  DecoderOptions options_;
  Ranks* ranks_;
  std::uint64_t setup_;
  CodewordSource source_;
  Point point_{};
  std::optional<Experiment> experiment_;
};

}  // namespace tannery::detail
