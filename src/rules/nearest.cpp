#include "rules/nearest.hpp"

#include <algorithm>
#include <bit>

#include "base/error.hpp"
#include "base/packed.hpp"
#include "code/coset_weights.hpp"
#include "rules/lookup.hpp"

namespace tannery::detail {
namespace {

/// A syndrome has a bit for each independent check, in a basis in which each punctured column is a single
/// bit. Those cost nothing to flip, so the table leaves their bits out.
class NearestTable final : public SyndromeLookup {
 public:
  NearestTable(const TannerCode& code, const std::vector<Index>& checks)
      : puncturing_(code.puncturing()), keys_(code.graph().constraints()) {
    for (std::size_t i = 0; i < checks.size(); ++i) keys_[checks[i]] = std::uint64_t{1} << i;
    columns_ = keyed_columns(code.graph(), keys_);
    for (const Index v : puncturing_.variables()) make_single_bit(v);
    std::vector<std::uint64_t> heard = columns_;
    for (std::uint64_t& column : heard) column &= ~free_;
    sorted_ = sorted_columns(puncturing_, heard);
    std::vector<Index> distinct;
    for (const KeyedColumn& column : sorted_) {
      if (distinct.empty() || distinct.back() != column.sum)
        distinct.push_back(static_cast<Index>(column.sum));
    }
    weights_ = coset_weights(distinct, static_cast<Index>(checks.size()));
  }

  [[nodiscard]] std::span<const std::uint64_t> keys() const override { return keys_; }

  bool find(const KeyedSyndrome& syndrome, LookupRoom& room) const override {
    std::uint64_t sum = syndrome.sum & ~free_;
    if (syndrome.unheard != nullptr && !choose_erased(syndrome.unheard, sum, room)) return false;
    if (!add_lightest(sum, room.flips)) return false;
    std::uint64_t left = syndrome.sum;
    for (const Index v : room.flips) left ^= columns_[v];
    for (const Index v : puncturing_.variables()) {
      if ((left & columns_[v]) != 0) room.flips.push_back(v);
    }
    return true;
  }

 private:
  /// The punctured columns are independent, since the checks can solve for them.
  void make_single_bit(Index punctured) {
    const std::uint64_t bit = std::bit_floor(columns_[punctured] & ~free_);
    const std::uint64_t others = columns_[punctured] ^ bit;
    for (std::vector<std::uint64_t>* sums : {&keys_, &columns_}) {
      for (std::uint64_t& sum : *sums) sum ^= (sum & bit) != 0 ? others : 0;
    }
    free_ |= bit;
  }

  /// Tries all flips of the erased bits, and takes those that leave the lightest `sum`. False on a tie. The
  /// engine has solved for them all, so their columns are independent, and no more than the checks.
  bool choose_erased(const std::uint8_t* marks, std::uint64_t& sum, LookupRoom& room) const {
    std::vector<Index>& erased = room.scratch;
    erased.clear();
    for (const KeyedColumn& column : sorted_) {
      if (get_bit(marks, puncturing_.position(column.variable))) erased.push_back(column.variable);
    }
    if (erased.size() > kMostTabledChecks) return false;
    Index best = 0;
    bool tied = false;
    std::uint64_t tried = sum;
    for (Index step = 1; step >> erased.size() == 0; ++step) {  // in Gray's order
      tried ^= columns_[erased[static_cast<std::size_t>(std::countr_zero(step))]] & ~free_;
      if (weights_[tried] > weights_[sum]) continue;
      tied = weights_[tried] == weights_[sum];
      sum = tried;
      best = step ^ step >> 1;
    }
    for (std::size_t i = 0; i < erased.size(); ++i) {
      if ((best >> i & 1) != 0) room.flips.push_back(erased[i]);
    }
    return !tied;
  }

  /// A column makes `sum` lighter exactly if it is in one of the lightest errors. So there is a single such
  /// error if those columns are no more than its weight.
  bool add_lightest(std::uint64_t sum, std::vector<Index>& flips) const {
    const std::size_t weight = weights_[sum];
    if (weight == 0) return true;
    const std::size_t most = flips.size() + weight;
    for (const KeyedColumn& column : weight == 1 ? with_sum(sorted_, sum) : sorted_) {
      if (weights_[sum ^ column.sum] >= weight) continue;
      if (flips.size() == most) return false;
      flips.push_back(column.variable);
    }
    return flips.size() == most;
  }

  const Puncturing& puncturing_;
  std::vector<std::uint64_t> keys_;
  std::vector<std::uint64_t> columns_;
  std::uint64_t free_ = 0;  // the bits of the punctured columns
  std::vector<KeyedColumn> sorted_;
  std::vector<std::uint8_t> weights_;
};

}  // namespace

std::optional<std::vector<Index>> few_independent_checks(const Graph& graph) {
  BitMatrix reduced(kMostTabledChecks + 1, graph.variables());
  std::vector<Index> checks;
  std::vector<Index> pivots;
  for (Index u = 0; u < graph.constraints(); ++u) {
    if (graph.rows()[u].empty()) continue;
    const auto row = static_cast<Index>(checks.size());
    for (const Index v : graph.rows()[u]) reduced.flip(row, v);
    for (Index i = 0; i < row; ++i) {
      if (reduced.get(row, pivots[i])) add_to(reduced[row], reduced[i]);
    }
    if (is_zero(reduced[row])) continue;
    if (row == kMostTabledChecks) return std::nullopt;
    checks.push_back(u);
    pivots.push_back(0);
    for_each_one(reduced[row], [&](Index v) { pivots.back() = v; });
  }
  return checks;
}

Rule prepare_nearest(const TannerCode& code, const DecoderOptions& /*options*/) {
  const std::optional<std::vector<Index>> checks = few_independent_checks(code.graph());
  if (!checks) fail("a table of syndromes takes at most {} independent checks", kMostTabledChecks);
  return lookup_rule(code, std::make_shared<const NearestTable>(code, *checks));
}

}  // namespace tannery::detail
