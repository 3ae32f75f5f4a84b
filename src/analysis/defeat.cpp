#include "analysis/defeat.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "base/aligned.hpp"
#include "base/packed.hpp"
#include "base/random.hpp"
#include "base/stopwatch.hpp"
#include "code/access.hpp"

namespace tannery::detail {
namespace {

/// A small code gets a few calls of its decoder even without time. On a large one they would break the
/// budget.
bool is_large(const Code& code) { return code.edges() > 1 << 17; }

/// About what the first call takes.
constexpr double kSecondsPerEdge = 1e-7;

/// Runs patterns through the batch decoder.
class Trials {
 public:
  Trials(const Code& code, const Decoder& decoder)
      : decoder_(decoder), bytes_(code.word_bytes()), large_(is_large(code)) {}

  /// Whether one more call fits. Words that fail take many times as long as those of the first call.
  [[nodiscard]] bool have_time(const Deadline& deadline, bool needed) const {
    constexpr double kSlowdown = 20;
    return large_ ? deadline.seconds_left() > std::max(kSlowdown * quickest_, latest_)
                  : needed || !deadline.passed();
  }

  /// How many patterns make a good call, within a bound on memory.
  [[nodiscard]] std::size_t room(std::size_t wanted) const {
    return std::clamp<std::size_t>((4 << 20) / bytes_, 8, wanted);
  }

  /// The numbers of the patterns that defeat the decoder.
  std::vector<Index> defeating(const Lists& patterns) {
    words_.assign(patterns.size() * bytes_, 0);
    for (Index i = 0; i < patterns.size(); ++i) {
      for (const Index v : patterns[i]) flip_bit(&words_[i * bytes_], v);
    }
    status_.resize(patterns.size());
    const Stopwatch stopwatch;
    decoder_.decode(words_, words_, status_);
    latest_ = stopwatch.seconds();
    quickest_ = std::min(quickest_, latest_);
    std::vector<Index> numbers;
    for (Index i = 0; i < patterns.size(); ++i) {
      if (status_[i].status == Status::failed || !is_zero_word(i)) numbers.push_back(i);
    }
    return numbers;
  }

  [[nodiscard]] bool undetected(Index number) const { return status_[number].status != Status::failed; }

 private:
  [[nodiscard]] bool is_zero_word(Index i) const {
    return std::accumulate(&words_[i * bytes_], &words_[i * bytes_] + bytes_, std::uint8_t{0},
                           std::bit_or<std::uint8_t>()) == 0;
  }

  const Decoder& decoder_;
  std::size_t bytes_;
  bool large_;
  double latest_ = 0;  // the seconds that calls took
  double quickest_ = HUGE_VAL;
  AlignedVector<std::uint8_t> words_;
  std::vector<WordStatus> status_;
};

/// The next subset of [0, n) in lexicographic order; false after the last.
bool advance(Pattern& subset, Index n) {
  std::size_t i = subset.size();
  while (i > 0 && subset[i - 1] == n - (subset.size() - i) - 1) --i;
  if (i == 0) return false;
  std::iota(subset.begin() + static_cast<std::ptrdiff_t>(i) - 1, subset.end(), subset[i - 1] + 1);
  return true;
}

/// The graph on the positions of a word.
Graph without_punctured(const TannerCode& code) {
  Lists rows;
  for (Index u = 0; u < code.graph().constraints(); ++u)
    rows.add(as_transmitted(code.puncturing(), code.graph().rows()[u]));
  return {code.puncturing().transmitted(), std::move(rows)};
}

class DefeatSearch {
 public:
  DefeatSearch(const Code& code, const Graph& graph, const Decoder& decoder, Index proved, std::uint64_t seed)
      : graph_(graph), trials_(code, decoder), proved_(proved), random_(seed) {}

  [[nodiscard]] const Defeat& result() const { return result_; }
  [[nodiscard]] bool settled() const {
    return result_.pattern.size() == std::max(result_.exhausted, proved_) + 1;
  }

  /// Tries every pattern of the next weight. It gives up as soon as its pace shows that time will not do.
  bool exhaust_next_weight(const Deadline& deadline) {
    const Index n = graph_.variables();
    Pattern subset(result_.exhausted + 1);
    if (subset.size() > n) return false;
    std::iota(subset.begin(), subset.end(), 0);
    double total = 1;
    for (Index i = 0; i < subset.size(); ++i) total *= static_cast<double>(n - i) / (i + 1);
    const double budget = deadline.seconds_left();
    double done = 0;
    for (bool more = true; more;) {
      const double spent = budget - deadline.seconds_left();
      if (done > 0 && (deadline.passed() || spent > budget * (0.03 + 1.5 * done / total))) return false;
      Lists patterns;
      for (; more && patterns.size() < trials_.room(1 << 14); more = advance(subset, n)) patterns.add(subset);
      if (!lightest_defeating(patterns).empty()) return false;
      done += patterns.size();
    }
    ++result_.exhausted;
    return true;
  }

  /// Walks from one defeating pattern to the next, never to a heavier one, and starts afresh when stuck.
  void search_locally(std::span<const Pattern> hints, const Deadline& deadline) {
    constexpr int kPatience = 25;
    Lists given;
    for (const Pattern& hint : hints) given.add(hint);
    if (settled() || !trials_.have_time(deadline, true)) return;
    Pattern present = lightest_defeating(given);
    for (int stuck = 0; !settled() && trials_.have_time(deadline, result_.pattern.empty() && stuck == 0);
         ++stuck) {
      if (present.empty() || stuck > kPatience) {
        present = fresh_start(deadline);
        stuck = 0;
        continue;
      }
      const Pattern next = lightest_defeating(moves_from(present, deadline));
      if (next.empty()) continue;
      if (next.size() < present.size()) stuck = 0;
      present = next;
    }
  }

 private:
  /// Keeps it as the result if it is the lightest so far. Empty if none defeats the decoder.
  Pattern lightest_defeating(const Lists& patterns) {
    std::vector<Index> numbers = trials_.defeating(patterns);
    if (numbers.empty()) return {};
    random_.shuffle(std::span(numbers));
    const Index best = std::ranges::min(numbers, {}, [&](Index i) { return patterns[i].size(); });
    Pattern pattern(patterns[best].begin(), patterns[best].end());
    std::ranges::sort(pattern);
    if (result_.pattern.empty() || pattern.size() < result_.pattern.size()) {
      result_.pattern = pattern;
      result_.undetected = trials_.undetected(best);
    }
    return pattern;
  }

  /// A variable that shares a constraint with the pattern: of several, the one that shares the most.
  Index next_to(const Pattern& pattern, std::span<const Index> seen_by) {
    constexpr int kDraws = 24;
    Index best = random_.below(graph_.variables());
    std::ptrdiff_t most = 0;
    for (Index draws = pattern.empty() ? 0 : random_.below(kDraws) + 1; draws > 0; --draws) {
      const std::span<const Index> constraints = graph_.columns()[pattern[random_.below(pattern.size())]];
      if (constraints.empty()) continue;
      const std::span<const Index> row = graph_.rows()[constraints[random_.below(constraints.size())]];
      const Index v = row[random_.below(row.size())];
      const auto shared =
          std::ranges::count_if(graph_.columns()[v], [&](Index u) { return seen_by[u] != 0; });
      if (shared <= most || std::ranges::find(pattern, v) != pattern.end()) continue;
      most = shared;
      best = v;
    }
    return best;
  }

  /// Adds up to `count` variables next to the pattern.
  void grow(Pattern& pattern, std::size_t count) {
    seen_by_.resize(graph_.constraints());
    const auto mark = [&](Index v, Index value) {
      for (const Index u : graph_.columns()[v]) seen_by_[u] = value;
    };
    for (const Index v : pattern) mark(v, 1);
    for (; count > 0; --count) {
      const Index v = next_to(pattern, seen_by_);
      if (std::ranges::find(pattern, v) != pattern.end()) continue;
      pattern.push_back(v);
      mark(v, 1);
    }
    for (const Index v : pattern) mark(v, 0);
  }

  /// Clusters of rising weight, until one defeats the decoder.
  Pattern fresh_start(const Deadline& deadline) {
    constexpr std::size_t kAlwaysTried = 256;
    for (std::size_t weight = std::max(result_.exhausted, proved_) + 1;
         weight <= std::size_t{4} * graph_.variables(); weight += 1 + weight / 2) {
      if (!trials_.have_time(deadline, weight <= kAlwaysTried)) break;
      Lists patterns;
      while (patterns.size() < trials_.room(128) && (weight <= kAlwaysTried || !deadline.passed())) {
        Pattern cluster;
        grow(cluster, weight);
        patterns.add(cluster);
      }
      if (Pattern found = lightest_defeating(patterns); !found.empty()) return found;
    }
    return {};
  }

  /// Drop a few errors, or up to half of many, and put back at most as many next to the rest.
  Lists moves_from(const Pattern& present, const Deadline& deadline) {
    Lists moves;
    while (moves.size() < trials_.room(512) && !deadline.passed()) {
      Pattern pattern = present;
      random_.shuffle(std::span(pattern));
      const std::size_t dropped = 1 + random_.below(1 + random_.below(1 + pattern.size() / 2));
      pattern.resize(pattern.size() - dropped);
      grow(pattern, random_.below(std::min<std::size_t>(dropped, 4) + 1));
      moves.add(pattern);
    }
    return moves;
  }

  const Graph& graph_;  // on the positions of a word
  Trials trials_;
  Index proved_;
  Random random_;
  std::vector<Index> seen_by_;  // zero between calls
  Defeat result_;
};

}  // namespace

Defeat find_defeat(const Code& code, const Decoder& decoder, std::span<const Pattern> hints, Index proved,
                   std::uint64_t seed, const Deadline& deadline) {
  if (is_large(code) && deadline.seconds_left() < kSecondsPerEdge * static_cast<double>(code.edges()))
    return {};
  std::optional<Graph> own;
  if (!code.punctured_positions().empty()) own = without_punctured(tanner_code(code));
  DefeatSearch search(code, own ? *own : tanner_code(code).graph(), decoder, proved, seed);
  const Deadline exhaustion = deadline.part(0.8);
  const Deadline confirmation = deadline.part(0.2);  // within the proved radius, it only confirms the proof
  while (search.exhaust_next_weight(search.result().exhausted < proved ? confirmation : exhaustion)) {
  }
  if (search.result().exhausted < code.transmitted_length()) search.search_locally(hints, deadline);
  return search.result();
}

}  // namespace tannery::detail
