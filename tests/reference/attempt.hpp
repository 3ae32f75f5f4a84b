// What a one-word version is given. A new one is a file that makes a Run, and a case in one_word.cpp.
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>

#include "reference/plain_code.hpp"

namespace tannery::reference {

/// The magnitudes of a soft word, by transmitted position.
struct Magnitudes {
  std::vector<double> sizes;
  bool are_floats = false;
  double scale = 0;
};

/// A word that is being decoded. It has failed unless it ends as a codeword with no bit erased.
struct Attempt {
  Word x;
  Word erased;   // all zero when every bit is known
  Word unheard;  // the bits that came erased or punctured
  std::uint32_t rounds = 0;
  const Magnitudes* soft = nullptr;
  bool is_nearest = false;  // by a certificate

  [[nodiscard]] bool is_known() const { return std::ranges::find(erased, 1) == erased.end(); }
};

/// A limit that grows with log n past 4096 variables.
inline std::uint32_t default_limit(const PlainCode& code, double at_4096) {
  return static_cast<std::uint32_t>(at_4096 * std::max(12.0, std::ceil(std::log2(code.n))) / 12);
}

/// Decodes a word whose erasures have been filled. It stops when `rounds` reaches the options' max_rounds.
using Run = std::function<void(const PlainCode& code, Attempt& word)>;

}  // namespace tannery::reference
