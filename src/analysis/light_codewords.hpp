// Searches for light codewords, which bound the minimum distance from above.
#pragma once

#include <tannery/tannery.hpp>

#include "analysis/deadline.hpp"
#include "analysis/pattern.hpp"
#include "code/grid.hpp"
#include "code/tanner_code.hpp"

namespace tannery::detail {

/// The coordinates, ascending, of the lightest inner codeword found. For parity, the first two.
Pattern light_inner_codeword(const InnerCode& inner, std::uint64_t seed, const Deadline& deadline);

struct CodewordSearch {
  const Code& code;
  /// Any decoder of the code. It checks each candidate against every constraint.
  const Decoder& checker;
  /// No codeword is lighter, so one of this weight ends the search.
  Index goal = 1;
  /// The ones of the lightest so far, ascending, as positions in a word.
  Pattern lightest = {};

  /// Rows times columns, both from an inner codeword. In a product code that is a codeword.
  void try_block(const Grid& grid, const Pattern& inner_codeword);
  /// Lee and Brickell's search, if the time allows an elimination of the whole matrix.
  void try_information_sets(std::uint64_t seed, const Deadline& deadline);
  /// The codewords of some messages with a single one.
  void try_encoding();
  /// What the checker makes of these errors on the zero word.
  void try_decoding(const Pattern& errors);

 private:
  void offer(Pattern positions);
};

}  // namespace tannery::detail
