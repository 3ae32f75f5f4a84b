#include "reference/zhou_guo_search.hpp"

#include <numeric>

#include "reference/flipping.hpp"
#include "reference/paper.hpp"

namespace tannery::reference {
namespace {

/// For each score from the highest down, x with the variables of that score flipped.
std::vector<Word> flips_by_score(const PlainCode& code, const Word& x) {
  std::vector<Word> children(std::size_t{code.c} * (code.d0 - 2), x);
  const std::vector<Indices> weights = zhou_guo_weights(code, x);
  for (std::size_t v = 0; v < code.n; ++v) {
    const std::size_t score = std::reduce(weights[v].begin(), weights[v].end());
    if (score != 0) children[children.size() - score][v] ^= 1;
  }
  return children;
}

Constants constants_for_scores(const PlainCode& code, const DecoderOptions& options) {
  const long double c = code.c;
  const long double d0 = code.d0;
  const long double most = c * (d0 - 2);
  Constants constants;
  constants.children = flips_by_score;
  constants.delta = options.delta ? value_of(*options.delta) : (2 / d0 + 1 - 1 / c) / 2;
  constants.epsilon3 = 2 * c * (constants.delta * d0 - 2) / (most * (most + 1)) * (1 - 1e-9L);
  const long double r = (constants.delta * d0 - 1) / (d0 - 1);
  const long double log_shrink = std::log(1 - constants.epsilon3);
  constants.epsilon4 = r * (1 - constants.epsilon3);
  constants.s = 1 + std::ceil(2 * std::log(r) / log_shrink);
  if (!options.alpha) return constants;
  constants.prune = true;
  constants.gamma = value_of(*options.alpha) / (c + 1 / r);
  constants.ell = std::ceil(std::log(std::floor((d0 - 1) / 2) / (constants.gamma * code.n)) / log_shrink);
  return constants;
}

}  // namespace

Run zhou_guo_search_run(const Code& code, const DecoderOptions& options) {
  return [constants = constants_for_scores(PlainCode(code), options), options](const PlainCode& plain,
                                                                               Attempt& word) {
    PaperDecoder search(plain, constants, options.max_steps.value_or(default_limit(plain, 300)),
                        options.max_rounds.value_or(~0U));
    search.rounds = word.rounds;
    search.main_decode(word.x);
    word.rounds = search.rounds;
  };
}

}  // namespace tannery::reference
