// One round of each rule that the paper is compared with, on one word.
#pragma once

#include "reference/plain_code.hpp"

namespace tannery::reference {

/// Flips the variables that more than so many quarters of their constraints vote against.
void parallel_flip_round(const PlainCode& code, Word& x, std::size_t quarters = 2);
void sipser_spielman_round(const PlainCode& code, Word& x);
void dowling_gao_round(const PlainCode& code, Word& x, std::size_t vote_radius);

/// weights[v][j] is what the j-th constraint of v gives it; their sum is its score.
std::vector<Indices> zhou_guo_weights(const PlainCode& code, const Word& x);
void zhou_guo_round(const PlainCode& code, Word& x, std::uint64_t seed, std::uint32_t round);

/// A pass of Viderman's search for erasures. Returns whether it erased a bit.
bool erase_suspects(const PlainCode& code, Fraction delta, Word& marked, Word& erased);

enum class Progress { none, corrected, filled };

/// Each constraint in turn becomes the inner codeword with 2e + f < d0, found by trying every filling.
Progress erasure_round(const PlainCode& code, Word& x, Word& erased);

}  // namespace tannery::reference
