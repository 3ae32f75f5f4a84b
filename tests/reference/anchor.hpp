#pragma once

#include <set>
#include <utility>

#include "reference/attempt.hpp"

namespace tannery::reference {

class Anchor {
 public:
  explicit Anchor(const PlainCode& code)
      : code_(code), state_(code.constraints.size()), flips_(code.constraints.size()) {}

  /// Returns whether the inner decoder of any open constraint succeeded.
  bool round(Word& x);

 private:
  enum class State { open, anchor, frozen };

  void turn(Word& x, std::uint32_t u);
  void flip(Word& x, std::uint32_t v, std::uint32_t by);
  void give_way(Word& x, std::uint32_t anchor);
  [[nodiscard]] Indices opponents(std::uint32_t u) const;
  void drop_conflicts(std::uint32_t u);

  const PlainCode& code_;
  std::vector<State> state_;
  std::vector<Indices> flips_;
  std::set<std::pair<std::uint32_t, std::uint32_t>> conflicts_;  // each in both orders
};

/// Rounds with anchors, and then up to `last_rounds` of `iterated`.
Run anchor_run(std::optional<std::uint32_t> max_rounds, std::optional<std::uint32_t> last_rounds);

}  // namespace tannery::reference
