// The results of a simulation, and their CSV file, which docs/simulation.md describes.
#pragma once

#include <string>
#include <vector>

#include "simulate/experiment.hpp"

namespace tannery::detail {

struct Result {
  Point point;
  Counts counts = {};
};

struct Results {
  std::size_t word_bits;
  std::uint64_t setup;  ///< the fingerprint of the code and the options
  std::vector<Result> rows = {};
  /// Rows of version 1 that nothing may be added to, because their decoder has changed since.
  std::vector<Result> outdated = {};

  /// The row of this point, which is added if there is none.
  Result& at(const Point& point);

  [[nodiscard]] std::string as_csv() const;
  /// Adds the rows of a file. Throws if it is damaged, or comes from another setup than these options.
  void read_csv(const std::string& path, const DecoderOptions& options = {});
};

}  // namespace tannery::detail
