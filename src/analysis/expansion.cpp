#include "analysis/expansion.hpp"

#include "base/random.hpp"

namespace tannery::detail {
namespace {

/// Picks the least key, and among equal ones any with equal chance.
class Least {
 public:
  explicit Least(Random& random) : random_(random) {}
  void offer(Index item, Index key) {
    if (key > key_) return;
    ties_ = key < key_ ? 1 : ties_ + 1;
    key_ = key;
    if (random_.below(ties_) == 0) item_ = item;
  }
  [[nodiscard]] Index key() const { return key_; }
  [[nodiscard]] Index item() const { return item_; }

 private:
  Random& random_;
  Index item_ = kNone;
  Index key_ = kNone;
  Index ties_ = 0;
};

/// The variable outside the set that adds the fewest neighbours, of one at random and those next to it. In a
/// hurry, only those next to its last member count.
Index cheapest_addition(const Graph& graph, const VariableSet& set, bool hurry, Random& random) {
  Least least(random);
  const auto offer = [&](Index v) {
    const Index added = set.constraints_seeing(v, 0);
    if (added <= least.key() && !set.has(v)) least.offer(v, added);
  };
  for (const Index member : std::span(set.members()).last(hurry ? 1 : set.size())) {
    for (const Index u : graph.columns()[member]) std::ranges::for_each(graph.rows()[u], offer);
  }
  do {
    offer(random.below(graph.variables()));
  } while (least.item() == kNone);
  return least.item();
}

/// Grows a set greedily to the largest size and shrinks it greedily to a random one, again and again.
void search_for_poor_sets(const Graph& graph, std::vector<Bracket>& brackets, std::uint64_t seed,
                          const Deadline& deadline) {
  constexpr int kFewestCycles = 20;
  constexpr int kFruitlessCycles = 3000;
  constexpr Index kAlwaysCareful = 32;
  Random random(seed);
  VariableSet set(graph);
  int fruitless = 0;
  const auto record = [&] {
    if (set.size() == 0) return;
    if (set.neighbours() < brackets[set.size() - 1].at_most) fruitless = 0;
    brackets[set.size() - 1].offer(set);
  };
  const auto hurries = [&] { return set.size() > kAlwaysCareful && deadline.passed(); };
  const int fewest = brackets.size() > 100 ? 1 : kFewestCycles;
  for (int cycle = 0; cycle < fewest || (++fruitless < kFruitlessCycles && !deadline.passed()); ++cycle) {
    for (; set.size() < brackets.size(); record()) set.add(cheapest_addition(graph, set, hurries(), random));
    for (const Index keep = cycle % 4 == 3 ? 0 : random.below(brackets.size());
         set.size() > keep && !hurries(); record()) {
      Least least(random);
      for (const Index v : set.members()) least.offer(v, set.neighbours() - set.constraints_seeing(v, 1));
      set.remove(least.item());
    }
  }
}

/// A set is connected, or splits into two with no constraint in common.
bool prove_by_exhaustion(const Graph& graph, Index overlap, std::vector<Bracket>& brackets, Index size,
                         const Deadline& deadline) {
  Bracket& bracket = brackets[size - 1];
  if (bracket.at_least == bracket.at_most) return true;
  if (!exhaust_sets(graph, Among::connected_sets, overlap, bracket, deadline)) return false;
  Index bound = bracket.at_most;
  for (Index part = 1; part < size; ++part) {
    bound = std::min(bound, brackets[part - 1].at_least + brackets[size - part - 1].at_least);
  }
  bracket.prove(bound, "exhaustion");
  if (bound < bracket.at_most && exhaust_sets(graph, Among::all_sets, overlap, bracket, deadline.part(0.5))) {
    bracket.prove(bracket.at_most, "exhaustion");
  }
  return true;
}

}  // namespace

std::vector<Bracket> bracket_expansion(const Graph& graph, const Structure& structure, Index max_size,
                                       std::uint64_t seed, const Deadline& deadline) {
  const Index overlap = structure.girth.at_least > 4 ? 1 : largest_overlap(graph, deadline.part(0.25));
  std::vector<Bracket> brackets;
  for (Index size = 1; size <= std::min(max_size, graph.variables()); ++size) {
    brackets.push_back(bracket_by_formulas(graph, structure, overlap, size));
  }
  search_for_poor_sets(graph, brackets, seed, deadline.part(0.25));
  bool in_time = true;
  for (Index size = 1; size <= brackets.size(); ++size) {
    if (size > 1) brackets[size - 1].prove(brackets[size - 2].at_least, "smaller sets");
    in_time = in_time && prove_by_exhaustion(graph, overlap, brackets, size, deadline);
  }
  return brackets;
}

}  // namespace tannery::detail
