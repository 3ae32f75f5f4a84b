#pragma once

#include <span>
#include <vector>

#include "code/inner_code.hpp"
#include "kernels/api.hpp"

namespace tannery::detail {

/// Information sets, and guesses at the errors on each, such that every error within the radius is trapped by
/// one of them. There are none for a code that would need too many.
class Traps {
 public:
  /// The inner code's checks must be independent.
  Traps(const InnerCode& inner, Index radius);
  Traps(const Traps&) = delete;  // the views point into it
  Traps& operator=(const Traps&) = delete;

  [[nodiscard]] std::span<const kernels::TrapView> views() const { return views_; }
  [[nodiscard]] Index guesses() const { return guesses_; }

 private:
  using Set = std::uint64_t;  // of coordinates

  struct Trap {
    Set information = 0;
    std::vector<Index> pivots;
    std::vector<Set> rows;  // of the checks in systematic form
    Lists reduction;
    std::vector<Set> guesses;
    std::vector<std::uint8_t> picks;
    std::vector<std::uint8_t> spare;
    Lists changes;
  };

  static Trap systematic_form(const BitMatrix& checks, const std::vector<Index>& order);
  /// Adds guesses for `errors`, and for all that have up to `more` others from `first` on. False at too many.
  bool cover(Set errors, Index first, Index more, Index length);
  static kernels::TrapView tabulate(Trap& trap, Index length, Index radius);

  std::vector<Trap> traps_;
  std::vector<kernels::TrapView> views_;
  Index guesses_ = 0;
  Index patterns_ = 0;
};

}  // namespace tannery::detail
