#include "reference/ldpc.hpp"

#include <algorithm>
#include <utility>

namespace tannery::reference {

GallagerB::GallagerB(const PlainCode& code, const Word& received) : code_(code), received_(received) {
  for (std::size_t v = 0; v < code.n; ++v) sent_.emplace_back(code.variables[v].size(), received[v]);
}

void GallagerB::round(Word& x) {
  Word sums(code_.constraints.size());
  for (std::size_t v = 0; v < code_.n; ++v) {
    for (std::size_t j = 0; j < sent_[v].size(); ++j) sums[code_.variables[v][j]] ^= sent_[v][j];
  }
  Word heard;
  for (std::size_t v = 0; v < code_.n; ++v) {
    const std::size_t degree = sent_[v].size();
    heard.resize(degree);
    for (std::size_t j = 0; j < degree; ++j) heard[j] = sums[code_.variables[v][j]] ^ sent_[v][j];
    const std::uint8_t other = 1 - received_[v];
    const std::size_t against = std::ranges::count(heard, other);
    for (std::size_t j = 0; j < degree; ++j) {
      const std::size_t others_against = against - (heard[j] == other ? 1 : 0);
      const std::size_t in_favour = 1 + (degree - 1 - others_against);
      sent_[v][j] = others_against > in_favour ? other : received_[v];
    }
    x[v] = against > degree - against ? other : received_[v];
  }
}

Gradient::Gradient(const PlainCode& code, Word received)
    : code_(code), received_(std::move(received)), rounds_since_flip_(code.n, 3) {}

void Gradient::round(Word& x) {
  const bool heavy = code_.edges >= 5 * code_.n;
  const int w = heavy ? 2 : 1;
  const Word failed = code_.failed_checks(x);
  constexpr int kNoCandidate = -100;
  std::vector<int> energy(code_.n, kNoCandidate);
  for (std::size_t v = 0; v < code_.n; ++v) {
    if (code_.variables[v].empty()) continue;
    const int momentum = std::max(0, w + 1 - rounds_since_flip_[v]);
    energy[v] = w * (x[v] ^ received_[v]) - momentum;
    for (const std::uint32_t u : code_.variables[v]) energy[v] += failed[u];
  }
  const int largest = std::ranges::max(energy);
  for (std::size_t v = 0; v < code_.n; ++v) {
    x[v] ^= energy[v] == largest ? 1 : 0;
    rounds_since_flip_[v] = energy[v] == largest ? 1 : rounds_since_flip_[v] + 1;
  }
}

}  // namespace tannery::reference
