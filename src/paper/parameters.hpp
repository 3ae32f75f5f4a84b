// The constants of the paper's Section 3, and the thresholds that its algorithms compare |U| with.
#pragma once

#include <tannery/tannery.hpp>

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "code/tanner_code.hpp"

namespace tannery::detail {

/// The middle of (3/d0, 1 - 1/c). Empty if that range is, which puts the code outside the paper's theorems.
std::optional<Fraction> default_delta(const TannerCode& code);

/// The theorems' condition: delta d0 > 3.
bool theorem_applies(Fraction delta, Index d0);

/// The constants need a little less: d0 > 3/delta - 1.
bool constants_defined(Fraction delta, Index d0);

/// In the paper each vote counts 1. For Zhou and Guo, one from distance j weighs d0 - 2j.
enum class Votes { equal, weighed };

class PaperParameters {
 public:
  /// Throws if delta or alpha is out of range, or if there is no default delta. c is the largest degree.
  PaperParameters(const TannerCode& code, std::optional<Fraction> given_delta,
                  std::optional<Fraction> given_alpha, Votes kind = Votes::equal);

  Votes votes;
  Fraction delta;
  /// As given, or else the size at which a random set still expands by delta.
  Fraction alpha;
  Index t = 0;
  std::array<double, 5> epsilon = {};
  /// With a given alpha: gamma, and floor(gamma n), the errors that the theorem covers.
  double gamma = 0;
  Index radius = 0;
  /// s0, the depth of one HardSearch.
  std::uint64_t depth = 0;
  /// The paper's l, the number of HardSearch calls; without a given alpha there is no bound.
  std::uint64_t searches = ~std::uint64_t{0};
  /// Algorithm 5 hands over to MainDecode when |U| is at most this (line 14).
  std::uint64_t hand_over = 0;
  /// With a given alpha: the bound of its loop (line 2).
  std::optional<Index> loop_bound;

  [[nodiscard]] Index weight(Index distance) const { return votes == Votes::equal ? 1 : d0_ - 2 * distance; }

  /// HardSearch accepts a word whose |U| is at most this: floor(epsilon4 |U|) (Algorithm 4, line 6).
  [[nodiscard]] Index goal(Index unsatisfied) const {
    return unsatisfied < goals_.size() ? goals_[unsatisfied] : exact_goal(unsatisfied);
  }
  /// Whether DeepFlip gives up after k steps (Algorithm 3, line 5). Never without a given alpha.
  [[nodiscard]] bool pruned(Index unsatisfied, std::uint64_t k) const {
    return c_gamma_n_ && exceeds(*c_gamma_n_, unsatisfied, k);
  }

 private:
  /// An exact number >= 0, split so that scaling it by almost 1 loses nothing.
  struct Mixed {
    std::int64_t whole = 0;
    double fraction = 0;

    Mixed() = default;
    Mixed(__uint128_t numerator, __uint128_t denominator);
    [[nodiscard]] double value() const { return static_cast<double>(whole) + fraction; }
    /// floor(this * (1 - loss))
    [[nodiscard]] std::int64_t floor_after(double loss) const;
  };

  // These set t and the epsilons but the last, and return c gamma n.
  Mixed follow_the_paper(const TannerCode& code);
  Mixed follow_zhou_and_guo(const TannerCode& code);
  [[nodiscard]] Index exact_goal(Index unsatisfied) const;
  [[nodiscard]] bool exceeds(const Mixed& start, Index unsatisfied, std::uint64_t k) const;

  Index d0_;
  std::vector<Index> goals_;  // of the first values of |U|
  Fraction ratio_;            // (delta d0 - 1) / (d0 - 1)
  std::optional<Mixed> c_gamma_n_;
};

}  // namespace tannery::detail
