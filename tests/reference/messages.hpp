// Min-sum and sum-product. Beliefs are about the errors: positive where the received bit is thought right.
#pragma once

#include "reference/attempt.hpp"

namespace tannery::reference {

/// A check with its variables in the order that it takes them. It hears a certain 0 from kAbsent.
struct OrderedCheck {
  static constexpr std::uint32_t kAbsent = ~0U;

  std::uint32_t u;
  Indices variables;
};
/// The checks of a layer all hear their variables before any of them answers.
using Layers = std::vector<std::vector<OrderedCheck>>;

/// A layer for each block row, if the code has blocks of at least this size, and otherwise for each check.
Layers layers_of(const Code& code, std::uint32_t least_block);

/// Each runs until the word is a codeword or has had `last_round` rounds.
void min_sum(const PlainCode& code, const Layers& layers, Attempt& word, std::uint32_t last_round);
void sum_product(const Code& code, const PlainCode& plain, const Layers& layers, Attempt& word,
                 std::uint32_t last_round);

/// The tanh rule on two magnitudes, where 32 stands for odds of 2 to 1.
int combined(int a, int b);

}  // namespace tannery::reference
