#pragma once

#include <memory>
#include <span>
#include <vector>

#include "base/huge_pages.hpp"
#include "code/locator.hpp"
#include "code/tanner_code.hpp"

namespace tannery::detail {

/// What all sparse words of one code share.
struct SparseTables {
  /// Constraints vote within distance t.
  SparseTables(const TannerCode& code, Index t);

  /// A syndrome of up to 64 bits is its own digest. A longer one is hashed linearly, and a nonzero one then
  /// passes for zero at odds of 2^-64, which could only misguide the search.
  [[nodiscard]] std::uint64_t digest_of(ConstBits syndrome) const;

  struct Edge {
    Index constraint;
    Index coordinate;
  };
  /// The coordinates of an error of weight 1 or 2, twice the same for weight 1.
  struct SmallError {
    std::uint16_t first = 0;
    std::uint16_t second = 0;
    Index none = kNone;  ///< 0 if there is such an error
  };

  [[nodiscard]] std::span<const Edge> edges_of(Index v) const {
    if (degree != 0) return {&edges[std::size_t{v} * degree], degree};
    return {edges.data() + graph.columns().starts[v], edges.data() + graph.columns().starts[v + 1]};
  }

  const Graph& graph;
  std::size_t degree;                  // of every variable; 0 if they differ
  HugeVector<Edge> edges;              // parallel to graph.columns()
  BitMatrix columns;                   // the syndrome of each inner coordinate
  std::vector<std::uint64_t> digests;  // of the columns
  std::unique_ptr<const Locator> locator;
  std::vector<SmallError> errors;  // by syndrome; empty unless the table is small and t <= 2
};

/// One word as the paper's linear-time bookkeeping has it: the syndromes, a work list of the unsatisfied
/// constraints, and an undo log of flips. After load(), nothing here costs more than O(errors). Its loops
/// avoid branches, since errors are random and the CPU could not predict them.
class SparseWord {
 public:
  explicit SparseWord(const SparseTables& tables);

  /// Starts on a word. Each constraint's syndrome takes whole bytes, lowest bit first, and 7 more bytes may
  /// be read after the last.
  void load(const std::uint8_t* syndromes);

  /// |U|
  [[nodiscard]] Index unsatisfied() const { return unsatisfied_; }
  /// Tells the words of one search apart. A collision, at odds of 2^-64 a pair, would only skip a branch.
  [[nodiscard]] std::uint64_t fingerprint() const { return fingerprint_; }
  /// Every flip since load(), in order.
  [[nodiscard]] const std::vector<Index>& log() const { return log_; }

  /// Algorithm 2, lines 1-6. It is free if the word has not changed since the last call.
  void cast_votes();
  /// S_m, the variables that received exactly m flips in the last cast_votes().
  [[nodiscard]] std::span<const Index> voted(Index m) const {
    return {&sets_[set_starts_[m]], set_ends_[m] - set_starts_[m]};
  }
  /// The largest m.
  [[nodiscard]] Index most_votes() const { return static_cast<Index>(set_starts_.size() - 1); }

  void flip(std::span<const Index> variables);
  /// Takes back flips until the log has this length.
  void undo(std::size_t length);
  /// What |U| would be after flip(variables).
  Index unsatisfied_after(std::span<const Index> variables);

 private:
  template <class Changed>
  void add_columns(std::span<const Index> variables, Changed changed);
  template <class VoteOf>
  void count_votes(VoteOf vote_of);
  void toggle(std::span<const Index> variables);
  Index located_vote(Index u);

  const SparseTables& tables_;
  std::vector<std::uint64_t> digests_;
  BitMatrix long_syndromes_;  // empty where the digests are the syndromes
  Index unsatisfied_ = 0;
  std::vector<Index> listed_;  // the first `listed_count_` hold every unsatisfied constraint, and some others
  Index listed_count_ = 0;
  std::vector<Index> is_listed_;
  std::vector<std::pair<std::uint64_t, Index>>
      last_votes_;           // each constraint's, with the digest that gave it
  HugeVector<Index> tally_;  // zero between calls
  std::vector<Index> voted_;
  std::vector<Index> sets_;
  std::vector<Index> set_starts_;
  std::vector<Index> set_ends_;
  bool votes_hold_ = false;
  std::vector<Index> log_;
  std::uint64_t fingerprint_ = 0;
};

}  // namespace tannery::detail
