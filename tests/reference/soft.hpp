// From soft values to the levels that the rules start from.
#pragma once

#include "reference/attempt.hpp"

namespace tannery::reference {

Magnitudes magnitudes_of(const SoftValues& values, std::size_t first, std::size_t count);
Word signs_of(const SoftValues& values, std::size_t first, std::size_t count);

/// The mean of the usual magnitudes, and whether none is below it.
std::pair<double, bool> typical_size(const Magnitudes& soft);

struct Levels {
  std::vector<int> of;  // by variable
  double unit = 1;
};
/// In a soft word, `unheard` marks just the punctured variables.
Levels levels_of(const Attempt& word, int typical, int most = 254);

/// Whether turning `signs` into `x` flips a certain bit or, for a rule that `is_blind`, too many sure ones.
bool is_refuted(const Attempt& word, const Word& signs, bool is_blind);

}  // namespace tannery::reference
