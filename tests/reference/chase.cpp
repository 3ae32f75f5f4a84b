#include "reference/chase.hpp"

#include <numeric>

#include "reference/soft.hpp"

namespace tannery::reference {
namespace {

struct Candidate {
  Word differs;  // by coordinate, from the signs that the constraint has heard
  int cost = 0;
};

/// `x` has those signs, and is left so. `order` is the coordinates, the least sure first.
std::vector<Candidate> candidates_of(const PlainCode& code, bool is_extended, std::size_t u, Word& x,
                                     const std::vector<int>& heard, const Indices& order) {
  const Indices& variables = code.constraints[u];
  std::vector<Candidate> candidates;
  for (unsigned tried = 0; tried < 32; ++tried) {
    Candidate candidate{Word(variables.size())};
    const auto flip = [&](std::size_t i) {
      candidate.differs[i] ^= 1;
      x[variables[i]] ^= 1;
    };
    for (std::size_t j = 0; j < 5 && j < order.size(); ++j) {
      if ((tried >> j & 1) != 0) flip(order[j]);
    }
    const auto ones = std::ranges::count_if(variables, [&](std::uint32_t v) { return x[v] != 0; });
    if (is_extended && order.size() > 5 && ones % 2 != (code.d0 - 1) / 2 % 2) flip(order[5]);
    for (const std::uint32_t v : code.changes(x, u))
      flip(std::ranges::find(variables, v) - variables.begin());
    const bool is_found = code.satisfied(x, u);
    for (std::size_t i = 0; i < variables.size(); ++i) {
      x[variables[i]] ^= candidate.differs[i];
      candidate.cost += candidate.differs[i] * std::abs(heard[i]);
    }
    if (is_found) candidates.push_back(candidate);
  }
  std::ranges::stable_sort(candidates, {}, &Candidate::cost);
  return candidates;
}

}  // namespace

void chase(const PlainCode& code, bool is_extended, Attempt& word, std::uint32_t last_round) {
  const Word received = word.x;
  std::vector<int> beliefs = levels_of(word, 32).of;
  for (int& belief : beliefs) belief = belief == 255 ? 1 << 20 : 8 * belief;
  std::vector<std::vector<int>> sent(code.constraints.size(), std::vector<int>(code.d));
  const int sixteenths = 18 / std::clamp(static_cast<int>(code.c), 2, 6);
  for (; word.rounds < last_round && !code.is_codeword(word.x); ++word.rounds) {
    for (std::size_t u = 0; u < sent.size(); ++u) {
      const Indices& variables = code.constraints[u];
      std::vector<int> heard;
      for (std::size_t i = 0; i < code.d; ++i) {
        heard.push_back(beliefs[variables[i]] - sent[u][i]);
        word.x[variables[i]] = received[variables[i]] ^ (heard[i] < 0 ? 1 : 0);
      }
      Indices order(code.d);
      std::iota(order.begin(), order.end(), 0);
      std::ranges::stable_sort(order, {}, [&](std::uint32_t i) { return std::abs(heard[i]); });
      const std::vector<Candidate> candidates = candidates_of(code, is_extended, u, word.x, heard, order);
      int weakness = 0;
      for (std::size_t j = 0; j < 5 && j < order.size(); ++j) weakness += std::abs(heard[order[j]]);
      for (std::size_t i = 0; i < code.d; ++i) {
        int gap = 0;
        if (!candidates.empty()) {
          const Candidate& best = candidates[0];
          const auto rival = std::ranges::find_if(
              candidates, [&](const Candidate& other) { return other.differs[i] != best.differs[i]; });
          word.x[variables[i]] ^= best.differs[i];
          const int sign = word.x[variables[i]] == received[variables[i]] ? 1 : -1;
          gap = rival != candidates.end() ? sign * (rival->cost - best.cost) - heard[i]
                                          : sign * std::max((2 * weakness - best.cost + 256) / 4, 0);
        }
        sent[u][i] = std::clamp(gap, -(1 << 14), 1 << 14) * sixteenths / 16;
        beliefs[variables[i]] = heard[i] + sent[u][i];
      }
    }
  }
}

}  // namespace tannery::reference
