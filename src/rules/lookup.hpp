// Rules for parity codes that look a word's errors up by its syndrome, in one round.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "engine/rule.hpp"

namespace tannery::detail {

/// One word's syndrome, which is not zero.
struct KeyedSyndrome {
  std::uint64_t sum = 0;  ///< of the keys of the failed checks
  Index weight = 0;
  std::function<bool(Index check)> fails = {};
  /// The packed marks of the bits that came erased, or null.
  const std::uint8_t* unheard = nullptr;
};

/// Room that one worker lends to a lookup.
struct LookupRoom {
  std::vector<Index> flips;
  std::vector<Index> scratch;
};

class SyndromeLookup {
 public:
  virtual ~SyndromeLookup() = default;

  /// One for each check.
  [[nodiscard]] virtual std::span<const std::uint64_t> keys() const = 0;
  /// Fills `room.flips`, which is empty, with the variables in error. False if it cannot name them.
  virtual bool find(const KeyedSyndrome& syndrome, LookupRoom& room) const = 0;
};

/// A word for which nothing is found fails as it is, and spends no round.
Rule lookup_rule(const TannerCode& code, const std::shared_ptr<const SyndromeLookup>& lookup);

/// For each variable, the sum of its checks' keys.
std::vector<std::uint64_t> keyed_columns(const Graph& graph, std::span<const std::uint64_t> keys);

/// A variable and its keyed column. Sorted, they find the variables that have a given column.
struct KeyedColumn {
  std::uint64_t sum;
  Index variable;
};
/// Those of the transmitted variables, by their sums.
std::vector<KeyedColumn> sorted_columns(const Puncturing& puncturing, std::span<const std::uint64_t> columns);
std::span<const KeyedColumn> with_sum(std::span<const KeyedColumn> sorted, std::uint64_t sum);

}  // namespace tannery::detail
