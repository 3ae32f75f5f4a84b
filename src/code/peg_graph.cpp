#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "base/random.hpp"
#include "code/constructions.hpp"
#include "code/peg_search.hpp"

namespace tannery::detail {
namespace {

/// Joins each variable in turn to the constraints with room that are farthest from it, the emptiest first.
class EdgeGrowth {
 public:
  EdgeGrowth(Shape shape, std::uint64_t seed)
      : shape_(shape),
        random_(seed),
        rows_(shape.constraints(), shape.d),
        columns_(shape.n, shape.c),
        by_degree_(shape.d + 1),
        place_(shape.constraints()),
        search_(rows_, columns_, std::max<std::uint64_t>(kTotalSearch / shape.edges(), kLeastSearch)) {
    std::iota(place_.begin(), place_.end(), 0);
    by_degree_[0] = place_;
  }

  Graph grow() {
    for (Index v = 0; v < shape_.n; ++v) {
      for (Index i = 0; i < shape_.c; ++i) add_edge(v);
    }
    Lists rows;
    for (Index u = 0; u < rows_.size(); ++u) {
      random_.shuffle(rows_[u]);
      rows.add(rows_[u]);
    }
    return {shape_.n, std::move(rows)};
  }

 private:
  // A search that has followed its share of these edges takes all that it has not reached as far enough.
  // That keeps large graphs from taking quadratic time.
  static constexpr std::uint64_t kTotalSearch = std::uint64_t{1} << 30;
  static constexpr std::uint64_t kLeastSearch = 512;

  void add_edge(Index v) {
    search_.start(v, rows_.size() - by_degree_[shape_.d].size());
    if (search_.reached_all_with_room()) return make_room(v);
    search_.settle();
    if (const std::optional<Index> unreached = emptiest_unreached()) return join(v, *unreached);
    search_.finish();
    join(v, emptiest_of(search_.farthest()));
  }

  /// It draws no random number unless there is such a constraint with room.
  std::optional<Index> emptiest_unreached() {
    Random random = random_;
    for (Index degree = 0; degree < shape_.d && !search_.reached_all_with_room(); ++degree) {
      const std::vector<Index>& bucket = by_degree_[degree];
      const std::size_t start = bucket.empty() ? 0 : random.below(bucket.size());
      for (std::size_t i = start; i < start + bucket.size(); ++i) {
        const Index u = bucket[i < bucket.size() ? i : i - bucket.size()];
        if (search_.would_reach(u)) continue;
        random_ = random;
        return u;
      }
    }
    return std::nullopt;
  }

  Index emptiest_of(std::span<Index> farthest) {
    std::swap(farthest[0], farthest[random_.below(farthest.size())]);
    return *std::ranges::min_element(farthest, {}, [&](Index u) { return rows_[u].size(); });
  }

  /// Every constraint with room has v already. So v takes the place of a variable elsewhere, which moves
  /// there. A full constraint always has a variable that one with room lacks.
  void make_room(Index v) {
    const Index open = *std::ranges::find_if(columns_[v], [&](Index u) { return rows_.has_room(u); });
    Index full = random_.below(rows_.size());
    while (search_.has_reached(full)) full = (full + 1) % shape_.constraints();
    Index& moved = *std::ranges::find_if(rows_[full],
                                         [&](Index w) { return std::ranges::count(columns_[w], open) == 0; });
    columns_.erase(moved, full);
    join(moved, open);
    moved = v;
    columns_.push(v, full);
  }

  void join(Index v, Index u) {
    std::vector<Index>& from = by_degree_[rows_[u].size()];
    place_[from.back()] = place_[u];
    from[place_[u]] = from.back();
    from.pop_back();
    rows_.push(u, v);
    columns_.push(v, u);
    std::vector<Index>& to = by_degree_[rows_[u].size()];
    place_[u] = static_cast<Index>(to.size());
    to.push_back(u);
  }

  Shape shape_;
  Random random_;
  GrowingLists rows_;
  GrowingLists columns_;
  std::vector<std::vector<Index>> by_degree_;
  std::vector<Index> place_;  // of each constraint in its list of by_degree_
  PegSearch search_;
};

}  // namespace

Graph peg_graph(Shape shape, std::uint64_t seed) { return EdgeGrowth(shape, seed).grow(); }

}  // namespace tannery::detail
