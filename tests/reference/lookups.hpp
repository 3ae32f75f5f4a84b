// The two stages of `auto` that look errors up by the syndrome. Each returns whether it has changed the word.
#pragma once

#include <map>
#include <optional>

#include "reference/plain_code.hpp"

namespace tannery::reference {

/// The nearest codeword, by counting the lightest errors of every syndrome.
class Nearest {
 public:
  /// Empty if the code has more than 20 independent checks.
  static std::optional<Nearest> of(const PlainCode& code);

  /// Bits that are `unheard` cost nothing to flip.
  bool correct(Word& x, const Word& unheard) const;

 private:
  struct Lightest {
    std::uint32_t weight = 1000;
    bool tied = false;
    Indices flips = {};
  };

  Indices columns_;
  std::uint32_t rank_ = 0;
  // For the last `unheard`.
  mutable Word unheard_;
  mutable std::vector<Lightest> table_;
};

/// The one transmitted bit whose flip, with those of the punctured bits that are solved from it, gives a
/// codeword.
class SingleFlip {
 public:
  /// `solving` has each punctured variable and its check, in the order in which they are solved.
  SingleFlip(const PlainCode& code, const std::vector<std::pair<std::uint32_t, std::uint32_t>>& solving);

  bool correct(const PlainCode& code, Word& x) const;

 private:
  std::multimap<Indices, Indices> flips_;  // by the checks that they fail
};

}  // namespace tannery::reference
