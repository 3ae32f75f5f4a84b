// Linear programming by ADMM, with its certificate. An object decodes one word.
#pragma once

#include "reference/attempt.hpp"

namespace tannery::reference {

/// The nearest point of the convex hull of the bit patterns that have this parity.
std::vector<float> project(std::vector<float> v, int parity);

class LinearProgram {
 public:
  /// `weights` say what flipping each variable costs: the same for all hard bits, and 0 if unknown.
  LinearProgram(const PlainCode& code, const Word& received, const std::vector<int>& weights);

  /// Once the word is a codeword it stays.
  void round(Word& word);
  /// Whether the multipliers prove that no codeword is cheaper to reach than `x`, which is one.
  [[nodiscard]] bool certifies(const Word& x) const;
  /// No codeword is cheaper to reach than this, in the unit of the weights.
  [[nodiscard]] double lower_bound() const {
    return static_cast<double>(scaled_bound()) / static_cast<double>(unit_);
  }

 private:
  [[nodiscard]] std::int64_t scaled_bound() const;

  const PlainCode& code_;
  Word received_;
  Word failed_;
  std::int64_t unit_;      // what a weight of 1 costs
  std::int64_t step_ = 0;  // divides every cost
  std::vector<std::int64_t> costs_;
  bool found_ = false;
  // By check, for each of its variables.
  std::vector<std::vector<float>> z_;
  std::vector<std::vector<float>> u_;
};

/// Runs until the word is certified or has had `last_round` rounds.
void linear_program(const PlainCode& code, Attempt& word, std::uint32_t last_round);

}  // namespace tannery::reference
