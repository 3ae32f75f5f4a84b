#pragma once

#include <span>
#include <vector>

#include "engine/edge_table.hpp"
#include "engine/heard.hpp"

namespace tannery::detail {

/// One word alone. The code is linear, so a rule needs none of its bits: only each constraint's syndrome,
/// which is exact and follows every flip. A flip costs the variable's degree.
class LoneWord {
 public:
  LoneWord(const EdgeTable& edges, const kernels::Table& table);

  [[nodiscard]] const EdgeTable& edges() const { return edges_; }
  [[nodiscard]] const kernels::Table& kernels() const { return kernels_; }

  /// A row for each constraint, with the bits of InnerCode::checks, as a Locator takes them.
  [[nodiscard]] const BitMatrix& syndromes() const { return syndromes_; }
  [[nodiscard]] bool satisfies(Index u) const {
    return is_short() ? syndromes_[0].data()[u] == 0 : is_zero(syndromes_[u]);
  }
  /// |U|
  [[nodiscard]] Index unsatisfied() const { return unsatisfied_; }
  [[nodiscard]] const Heard& heard() const { return heard_; }

  /// Calls `touched(u)` for each constraint of these variables.
  template <class Touched>
  void flip(std::span<const Index> variables, Touched touched) {
    add_columns(variables, touched);
    flips_.insert(flips_.end(), variables.begin(), variables.end());
  }
  void flip(std::span<const Index> variables) {
    flip(variables, [](Index) {});
  }
  void flip(Index v) {
    add_columns({&v, 1}, [](Index) {});
    flips_.push_back(v);
  }
  /// What |U| would be after flip(variables).
  Index unsatisfied_after(std::span<const Index> variables);
  /// Takes back flips until so many are left.
  template <class Touched>
  void undo(std::size_t left, Touched touched) {
    add_columns(std::span(flips_).subspan(left), touched);
    flips_.resize(left);
  }
  void undo(std::size_t left) {
    undo(left, [](Index) {});
  }
  /// Flips by a rule that has kept its own accounts and is about to return: the syndromes need not follow.
  void flip_last(std::span<const Index> variables) { last_flips_ = variables; }
  /// Every flip so far but those, in order. A variable may occur more than once.
  [[nodiscard]] std::span<const Index> flips() const { return flips_; }

  /// In all stages. The rule adds its own.
  Index rounds = 0;
  [[nodiscard]] Index most_rounds() const { return most_rounds_; }
  [[nodiscard]] bool has_rounds_left() const { return rounds < most_rounds_; }

  // For the engine.
  /// Starts on a word. `write(syndromes)` sets them all.
  template <class Write>
  void load(Write write, const Heard& heard = {}) {
    write(syndromes_);
    heard_ = heard;
    start();
  }
  void allow(Index spent, Index most) {
    rounds = spent;
    most_rounds_ = most;
  }
  [[nodiscard]] std::span<const Index> last_flips() const { return last_flips_; }
  /// Makes ordinary flips of those.
  void settle();

 private:
  void start();
  [[nodiscard]] bool is_short() const { return syndromes_.row_words() == 1; }

  /// Without branches, since errors are random and the CPU could not predict them.
  template <class Touched>
  void add_columns(std::span<const Index> variables, Touched touched) {
    if (!is_short()) {
      for (const Index v : variables) {
        for (const auto [u, i] : edges_.of(v)) {
          add_long_column(u, i);
          touched(u);
        }
      }
      return;
    }
    constexpr std::size_t kAhead = 12;
    std::uint64_t* const syndromes = syndromes_[0].data();
    const std::uint64_t* const columns = edges_.columns()[0].data();
    Index count = unsatisfied_;
    for (std::size_t at = 0; at < variables.size(); ++at) {
      if (at + kAhead < variables.size()) __builtin_prefetch(edges_.of(variables[at + kAhead]).data());
      for (const auto [u, i] : edges_.of(variables[at])) {
        count += Index{syndromes[u] == 0};
        count -= Index{(syndromes[u] ^= columns[i]) == 0};
        touched(u);
      }
    }
    unsatisfied_ = count;
  }
  void add_long_column(Index u, Index coordinate);

  const EdgeTable& edges_;
  const kernels::Table& kernels_;
  BitMatrix syndromes_;
  Index unsatisfied_ = 0;
  Index most_rounds_ = kNone;
  std::vector<Index> flips_;
  std::span<const Index> last_flips_;
  Heard heard_;
};

}  // namespace tannery::detail
