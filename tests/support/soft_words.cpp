#include "support/soft_words.hpp"

namespace tannery::test {

double lost_share(const Code& code, Algorithm algorithm, double decibels, std::size_t words) {
  const Bytes sent = detail::random_codewords(code, words, 1);
  std::vector<std::int8_t> values(words * code.transmitted_length());
  detail::GaussianChannel(code, decibels, 1).send(sent, 0, values);
  const Bytes decoded = decode_soft(code, {.algorithm = algorithm}, values).words;
  return static_cast<double>(detail::count_differing(sent, decoded, code.word_bytes())) /
         static_cast<double>(words);
}

}  // namespace tannery::test
