#include "analysis/hostile.hpp"

#include <algorithm>

namespace tannery::detail {
namespace {

/// Lines are the vertices of a graph whose edges are the variables. This finds subgraphs of a least degree.
class StallSearch {
 public:
  StallSearch(const Graph& graph, const Grid& grid, Index least, Random& random)
      : graph_(graph), lines_(grid.lines()), least_(least), random_(random), degrees_(lines_) {}

  /// Always adds a line that meets the most of those so far, which in a plane joins points and meets lines.
  /// Empty if time runs out first.
  Pattern grow(const Deadline& deadline) {
    std::vector<Index> met(lines_);  // kNone for a line that was added
    std::vector<std::vector<Index>> by_met = {{random_.below(lines_)}};
    Pattern edges;
    while (!by_met.empty()) {
      if (by_met.back().empty()) {
        by_met.pop_back();
        continue;
      }
      std::vector<Index>& best = by_met.back();
      std::swap(best[random_.below(best.size())], best.back());
      const Index line = best.back();
      best.pop_back();
      if (met[line] == kNone) continue;
      const bool may_close = met[line] >= least_;
      met[line] = kNone;
      for (const Index v : graph_.rows()[line]) {
        const Index other = crossing_line(graph_, v, line);
        if (met[other] == kNone) {
          edges.push_back(v);
          continue;
        }
        if (++met[other] >= by_met.size()) by_met.resize(met[other] + 1);
        by_met[met[other]].push_back(other);
      }
      if (Pattern found = may_close ? core(edges) : Pattern(); !found.empty()) return found;
      if (edges.size() > kAlwaysGrown && deadline.passed()) break;
    }
    return {};
  }

  /// Drops edges for as long as some are left that keep the least degree.
  Pattern thin(Pattern edges, const Deadline& deadline) {
    random_.shuffle(std::span(edges));
    for (std::size_t i = 0; i < edges.size() && (edges.size() <= kAlwaysGrown || !deadline.passed()); ++i) {
      Pattern fewer = edges;
      fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
      if (fewer = core(std::move(fewer)); fewer.empty()) continue;
      edges = std::move(fewer);
      --i;  // the edges before it are needed still, so they are where they were
    }
    return edges;
  }

 private:
  static constexpr std::size_t kAlwaysGrown = 256;

  /// What is left when lines of too low a degree are taken away, again and again.
  Pattern core(Pattern edges) {
    const auto count = [&](Index v, int change) {
      for (const Index line : graph_.columns()[v].first(2)) degrees_[line] += change;
    };
    const auto drops = [&](Index v) {
      const std::span<const Index> ends = graph_.columns()[v];
      if (std::min(degrees_[ends[0]], degrees_[ends[1]]) >= least_) return false;
      count(v, -1);
      return true;
    };
    for (const Index v : edges) count(v, 1);
    while (std::erase_if(edges, drops) != 0) {
    }
    for (const Index v : edges) count(v, -1);
    return edges;
  }

  const Graph& graph_;
  Index lines_;
  Index least_;
  Random& random_;
  std::vector<Index> degrees_;  // zero between calls
};

}  // namespace

std::vector<Pattern> stalling_patterns(const Graph& graph, const Grid& grid, Index least, Random& random,
                                       const Deadline& deadline) {
  constexpr int kAttempts = 128;
  constexpr std::size_t kKept = 32;
  StallSearch search(graph, grid, least, random);
  std::vector<Pattern> patterns;
  for (int attempt = 0; attempt < kAttempts && (attempt == 0 || !deadline.passed()); ++attempt) {
    if (Pattern found = search.grow(deadline); !found.empty())
      patterns.push_back(search.thin(std::move(found), deadline));
  }
  std::ranges::stable_sort(patterns, {}, &Pattern::size);
  patterns.resize(std::min(patterns.size(), kKept));
  return patterns;
}

Pattern undecided_column(const Graph& graph, const Grid& grid, const Pattern& inner_codeword, Index per_row,
                         Random& random) {
  const Index column = grid.columns[random.below(grid.columns.size())];
  Pattern coordinates = inner_codeword;
  random.shuffle(std::span(coordinates));
  Pattern errors;
  for (std::size_t i = 0; i < coordinates.size(); ++i) {
    const Index v = graph.rows()[column][coordinates[i]];
    const std::span<const Index> row = graph.rows()[crossing_line(graph, v, column)];
    Pattern others(row.begin(), row.end());
    std::erase(others, v);
    random.shuffle(std::span(others));
    if (i % 2 == 0) others.insert(others.begin(), v);
    errors.insert(errors.end(), others.begin(), others.begin() + per_row);
  }
  return errors;
}

}  // namespace tannery::detail
