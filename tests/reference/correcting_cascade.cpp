// The schedule of `auto` for an inner code that corrects errors.
#include <algorithm>

#include "reference/anchor.hpp"
#include "reference/one_word.hpp"

namespace tannery::reference {

// Unlike the library, this asks `gmd` about every word.
void OneWordDecoder::run_correcting_cascade(Attempt& word) const {
  const Word start = word.x;
  run_rounds(word, {Algorithm::iterated, std::max(default_limit(20), options_.max_rounds.value_or(0) / 2)});
  if (word.rounds == max_rounds_) return;
  if (grid_ && grid_->rows_first) {
    Attempt second = word;
    second.x = start;
    run_rounds(second, {Algorithm::gmd, 1});
    std::size_t distance = 0;
    for (std::size_t v = 0; v < code_.n; ++v) distance += second.x[v] ^ start[v];
    if (second.x != word.x && 2 * distance < std::size_t{code_.d0} * code_.d0 && code_.is_codeword(second.x))
      word = second;
  }
  if (code_.is_codeword(word.x)) return;
  word.x = start;
  anchor_run(options_.max_rounds, {})(code_, word);
}

}  // namespace tannery::reference
