// For the tests of what is proved: ways to try errors on a decoder.
#pragma once

#include "analysis/pattern.hpp"
#include "analysis/structure.hpp"
#include "support/support.hpp"

namespace tannery::test {

/// So long that a loaded machine changes no result; each search ends by itself well before.
inline detail::Deadline ample() { return detail::Deadline(1000); }

inline const detail::Graph& graph_of(const Code& code) { return detail::tanner_code(code).graph(); }
inline detail::Structure structure_of(const Code& code) {
  return detail::find_structure(graph_of(code), ample());
}

template <class Use>
void for_each_subset(Index n, Index size, Indices& subset, Use use) {
  if (subset.size() == size) return use(subset);
  for (Index v = subset.empty() ? 0 : subset.back() + 1; v < n; ++v) {
    subset.push_back(v);
    for_each_subset(n, size, subset, use);
    subset.pop_back();
  }
}

/// A parity code with three checks on a variable, on average.
Code irregular_code(Index n, Index constraints, std::uint64_t seed);

/// The repetition code of this length, as a matrix file in the folder.
std::string repetition_code(const Scratch& scratch, Index length);

/// The words, with pattern i added to word i.
Bytes with_errors(const Code& code, Bytes words, std::span<const Indices> patterns);

/// How many of the patterns the decoder does not correct, each on a random codeword.
std::size_t count_defeats(const Code& code, const DecoderOptions& options, std::span<const Indices> patterns);

/// Whether the decoder corrects every pattern of this weight.
bool corrects_all(const Code& code, const DecoderOptions& options, Index weight);

/// Patterns of exactly this weight: parts of the sets, filled up nearby where they are smaller.
std::vector<Indices> patterns_from(const Code& code, std::span<const Indices> sets, Index weight,
                                   std::size_t count);

/// For a code that holds a grid: what stalls `iterated`, what leaves `gmd` undecided, and rows that their
/// inner decoder makes worse.
std::vector<Indices> hostile_sets(const Code& code);

}  // namespace tannery::test
