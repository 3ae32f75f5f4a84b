// Decode for one inner word at a time, from its syndrome.
#pragma once

#include <memory>

#include "code/inner_code.hpp"

namespace tannery::detail {

class Locator {
 public:
  virtual ~Locator() = default;

  /// Writes the coordinates of the error of weight at most the radius that has this nonzero syndrome, in no
  /// particular order, and returns their number: 0 if there is no such error. There is room for two at least.
  virtual Index locate(const std::uint64_t* syndrome, Index* coordinates) const = 0;
};

/// The cheapest method for a radius of at most inner.radius().
std::unique_ptr<Locator> make_locator(const InnerCode& inner, Index radius);

/// A table of the errors of weight up to `tabulated`; heavier ones try every choice of the other coordinates.
/// Needs a syndrome of at most 64 bits.
std::unique_ptr<Locator> make_table_locator(const InnerCode& inner, Index radius, Index tabulated);

/// A PairTable, or null where there is none.
std::unique_ptr<Locator> make_pair_locator(const InnerCode& inner, Index radius);

/// Berlekamp and Massey's algorithm. Needs a BCH code.
std::unique_ptr<Locator> make_bch_locator(const InnerCode& inner, Index radius);

/// For codes of low dimension: of s disjoint information sets one holds at most radius / s errors, and every
/// such choice is tried. Needs independent checks.
std::unique_ptr<Locator> make_information_set_locator(const InnerCode& inner, Index radius);

}  // namespace tannery::detail
