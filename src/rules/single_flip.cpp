#include "rules/single_flip.hpp"

#include <algorithm>

#include "base/random.hpp"
#include "rules/lookup.hpp"

namespace tannery::detail {
namespace {

/// A flipped bit also turns the punctured bits that were solved from it, so its column here is the sum of
/// all theirs. Random keys find the candidates, and each is then compared in full.
class SingleFlips final : public SyndromeLookup {
 public:
  explicit SingleFlips(const TannerCode& code) : graph_(code.graph()), puncturing_(code.puncturing()) {
    for (Index u = 0; u < graph_.constraints(); ++u) keys_.push_back(Random(0).at(u));
    std::vector<std::uint64_t> columns = keyed_columns(graph_, keys_);
    std::vector<Index> weights;  // at most
    for (Index v = 0; v < graph_.variables(); ++v)
      weights.push_back(static_cast<Index>(graph_.columns()[v].size()));
    for (auto i = static_cast<Index>(puncturing_.solved().size()); i-- > 0;) {
      const Index solved = puncturing_.solved()[i];
      for (const Index v : puncturing_.sources()[i]) {
        columns[v] ^= columns[solved];
        weights[v] = std::min(weights[v] + weights[solved], graph_.constraints());
      }
    }
    columns_ = sorted_columns(puncturing_, columns);
    for (const KeyedColumn& column : columns_) heaviest_ = std::max(heaviest_, weights[column.variable]);
  }

  /// No single flip fails more checks.
  [[nodiscard]] Index heaviest() const { return heaviest_; }
  [[nodiscard]] std::span<const std::uint64_t> keys() const override { return keys_; }

  bool find(const KeyedSyndrome& syndrome, LookupRoom& room) const override {
    Index found = kNone;
    for (const KeyedColumn& column : with_sum(columns_, syndrome.sum)) {
      list_flips(column.variable, room.flips);
      if (!explains(syndrome, room)) continue;
      if (found != kNone) return false;
      found = column.variable;
    }
    if (found != kNone) list_flips(found, room.flips);
    return found != kNone;
  }

 private:
  /// The variable and the punctured ones that turn with it, ascending.
  void list_flips(Index variable, std::vector<Index>& flips) const {
    flips.assign(1, variable);
    const auto is_flipped = [&](Index v) { return std::ranges::binary_search(flips, v); };
    for (Index i = 0; i < puncturing_.solved().size(); ++i) {
      const Index solved = puncturing_.solved()[i];
      if (std::ranges::count_if(puncturing_.sources()[i], is_flipped) % 2 != 0)
        flips.insert(std::ranges::lower_bound(flips, solved), solved);
    }
  }

  /// Whether the checks with an odd number of the flips are exactly those that fail.
  bool explains(const KeyedSyndrome& syndrome, LookupRoom& room) const {
    std::vector<Index>& checks = room.scratch;
    checks.clear();
    for (const Index v : room.flips)
      checks.insert(checks.end(), graph_.columns()[v].begin(), graph_.columns()[v].end());
    std::ranges::sort(checks);
    Index odd = 0;
    for (std::size_t i = 0; i < checks.size(); ++i) {
      if (i + 1 < checks.size() && checks[i] == checks[i + 1]) {
        ++i;
        continue;
      }
      if (!syndrome.fails(checks[i])) return false;
      ++odd;
    }
    return odd == syndrome.weight;
  }

  const Graph& graph_;
  const Puncturing& puncturing_;
  std::vector<std::uint64_t> keys_;
  std::vector<KeyedColumn> columns_;
  Index heaviest_ = 0;
};

}  // namespace

Rule prepare_single_flip(const TannerCode& code, const DecoderOptions& /*options*/) {
  const auto flips = std::make_shared<const SingleFlips>(code);
  Rule rule = lookup_rule(code, flips);
  rule.most_unsatisfied = flips->heaviest();
  return rule;
}

bool columns_overlap_little(const Graph& graph) {
  std::int64_t budget = (std::int64_t{1} << 25) + std::int64_t{16} * graph.edges();
  std::vector<Index> shared(graph.variables());
  for (Index v = 0; v < graph.variables(); ++v) {
    const std::span<const Index> checks = graph.columns()[v];
    if (checks.size() == 1) return false;
    // One that has too many of these is in two of any `may_miss + 2`.
    const std::size_t may_miss = checks.size() - std::min(checks.size(), checks.size() * 3 / 4 + 1);
    const auto probed = checks.first(std::min(checks.size(), may_miss + 2));
    for (const Index u : probed) {
      budget -= std::ssize(graph.rows()[u]);
      for (const Index other : graph.rows()[u]) {
        if (other == v || ++shared[other] != 2) continue;
        budget -= std::ssize(checks);
        const auto is_shared = [&](Index each) {
          return std::ranges::binary_search(graph.columns()[other], each);
        };
        if (std::ranges::count_if(checks, is_shared) > std::ssize(checks) * 3 / 4) return false;
      }
    }
    for (const Index u : probed) {
      for (const Index other : graph.rows()[u]) shared[other] = 0;
    }
    if (budget < 0) return false;
  }
  return true;
}

}  // namespace tannery::detail
