// The paper's algorithms on one word, as they are listed, but for the search order in docs/paper.md.
#pragma once

#include <functional>
#include <limits>
#include <map>
#include <optional>
#include <string>

#include "reference/plain_code.hpp"

namespace tannery::reference {

inline long double value_of(Fraction f) { return static_cast<long double>(f.numerator) / f.denominator; }

/// The constants of Section 3, in long double, straight from their definitions.
struct Constants {
  Constants() = default;
  Constants(const PlainCode& code, std::optional<Fraction> given_delta, std::optional<Fraction> given_alpha);

  long double delta = 0, epsilon3 = 0, epsilon4 = 0, gamma = 0;
  std::size_t t = 0;
  long double s = 0;
  long double ell = std::numeric_limits<long double>::infinity();  // without alpha
  long double loop_bound = 0;                                      // Algorithm 5's
  bool prune = false;
  /// The words that one step of the search can lead to, from the largest m down.
  std::function<std::vector<Word>(const PlainCode&, const Word&)> children;
};

/// How many flips each variable receives (Algorithm 2, lines 1-6).
Indices received_flips(const PlainCode& code, const Word& x, std::size_t t);
Word easy_flip(const PlainCode& code, Word x, std::size_t t, std::size_t m);
/// Empty stands for bottom.
std::optional<Word> deep_flip(const PlainCode& code, const Constants& constants, Word x,
                              const Indices& sequence);
/// Whether the listed HardSearch, over all of [c]^s, returns a word.
bool listed_hard_search_succeeds(const PlainCode& code, const Constants& constants, const Word& x);

/// Every constraint in turn is decoded (Algorithm 1, lines 11-13).
void decode_each_constraint(const PlainCode& code, Word& x);

/// Decodes one word.
class PaperDecoder {
 public:
  PaperDecoder(const PlainCode& code, const Constants& constants, std::uint64_t max_steps,
               std::uint32_t max_rounds)
      : code_(code),
        constants_(constants),
        steps_left_(max_steps == 0 ? ~max_steps : max_steps),
        max_rounds_(max_rounds) {}

  void main_decode(Word& x);
  void randomized(Word& x, std::uint32_t loop_bound, std::uint64_t seed);

  std::uint32_t rounds = 0;
  /// Whether the search ever tried a second child or gave up on a word.
  bool backtracked = false;

 private:
  enum class Outcome { accepted, out_of_rounds, out_of_steps, nothing };
  Outcome search(const Word& x, std::uint32_t depth);

  const PlainCode& code_;
  const Constants& constants_;
  std::uint64_t steps_left_;
  std::uint32_t max_rounds_;
  long double goal_ = 0;
  std::map<std::string, std::uint32_t> visited_;
  Word found_;
};

}  // namespace tannery::reference
