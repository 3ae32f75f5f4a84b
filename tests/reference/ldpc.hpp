// The flipping rules that remember something from round to round. Each object decodes one word.
#pragma once

#include "reference/plain_code.hpp"

namespace tannery::reference {

class GallagerB {
 public:
  GallagerB(const PlainCode& code, const Word& received);
  void round(Word& x);

 private:
  const PlainCode& code_;
  Word received_;
  std::vector<Word> sent_;  // sent_[v][j] went to the j-th constraint of v
};

class Gradient {
 public:
  Gradient(const PlainCode& code, Word received);
  void round(Word& x);

 private:
  const PlainCode& code_;
  Word received_;
  std::vector<int> rounds_since_flip_;
};

}  // namespace tannery::reference
