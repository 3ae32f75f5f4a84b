#include "reference/paper.hpp"

#include <algorithm>
#include <cmath>

namespace tannery::reference {
namespace {

long double random_set_alpha(long double delta, long double d) {
  long double alpha = 1;
  for (int i = 0; i < 2000; ++i) alpha = (1 - std::pow(1 - alpha, d)) / (delta * d);
  return alpha;
}

bool is_pruned(const PlainCode& code, const Constants& constants, std::size_t unsatisfied, std::size_t k) {
  return constants.prune &&
         unsatisfied > std::pow(1 - constants.epsilon3, k) * code.c * constants.gamma * code.n;
}

}  // namespace

Constants::Constants(const PlainCode& code, std::optional<Fraction> given_delta,
                     std::optional<Fraction> given_alpha)
    : prune(given_alpha.has_value()) {
  const long double c = code.c;
  const long double d0 = code.d0;
  delta = given_delta ? value_of(*given_delta) : (3 / d0 + 1 - 1 / c) / 2;
  t = static_cast<std::size_t>(1 / delta + 1e-15L);
  const long double epsilon0 = std::min((d0 + 1 - 3 / delta) / 2, t + 1 - 1 / delta) / 2;
  const long double epsilon1 = epsilon0 * delta * delta / 100 / 2;
  const long double epsilon2 = epsilon1 / (c + 1) * (delta * (t + 1) - 1) / t;
  epsilon3 = epsilon2 * (2 * (1 - epsilon1) * (0.5L + epsilon0 * delta * delta / 2) - 1);
  epsilon4 = (delta * d0 - 1) / (d0 - 1) * (1 - epsilon3);
  const long double alpha = given_alpha ? value_of(*given_alpha) : random_set_alpha(delta, code.d);
  gamma = 2 * alpha / (d0 * (1 + c * delta / 2));
  s = std::ceil(std::log(epsilon4 * (delta * d0 - 1) / (d0 - 1)) / std::log(1 - epsilon3) - 1e-9L);
  if (prune) ell = std::ceil(std::log(std::floor((d0 - 1) / 2) / (gamma * code.n)) / std::log(1 - epsilon3));
  const long double epsilon = epsilon0 * delta * delta / 4;
  loop_bound =
      std::ceil(std::log(gamma / alpha) / std::log(1 - 3 * epsilon * (delta * (t + 1) - 1) / (4 * t)));
  children = [reach = t](const PlainCode& plain, const Word& x) {
    std::vector<Word> words;
    for (std::size_t m = plain.c; m >= 1; --m) words.push_back(easy_flip(plain, x, reach, m));
    return words;
  };
}

Indices received_flips(const PlainCode& code, const Word& x, std::size_t t) {
  Indices flips(code.n);
  for (std::size_t u = 0; u < code.constraints.size(); ++u) {
    const Indices differing = code.changes(x, u);
    if (!differing.empty() && differing.size() <= t) ++flips[std::ranges::min(differing)];
  }
  return flips;
}

Word easy_flip(const PlainCode& code, Word x, std::size_t t, std::size_t m) {
  const Indices flips = received_flips(code, x, t);
  for (std::size_t v = 0; v < code.n; ++v) x[v] ^= flips[v] == m ? 1 : 0;
  return x;
}

std::optional<Word> deep_flip(const PlainCode& code, const Constants& constants, Word x,
                              const Indices& sequence) {
  for (std::size_t k = 1; k <= sequence.size(); ++k) {
    x = easy_flip(code, x, constants.t, sequence[k - 1]);
    if (is_pruned(code, constants, code.unsatisfied(x), k)) return std::nullopt;
  }
  return x;
}

bool listed_hard_search_succeeds(const PlainCode& code, const Constants& constants, const Word& x) {
  Indices sequence(static_cast<std::size_t>(constants.s), 1);
  for (;;) {
    const std::optional<Word> result = deep_flip(code, constants, x, sequence);
    if (result && code.unsatisfied(*result) <= constants.epsilon4 * code.unsatisfied(x)) return true;
    auto digit = sequence.begin();
    for (; digit != sequence.end() && *digit == code.c; ++digit) *digit = 1;
    if (digit == sequence.end()) return false;
    ++*digit;
  }
}

void decode_each_constraint(const PlainCode& code, Word& x) {
  for (std::size_t u = 0; u < code.constraints.size(); ++u) {
    for (const std::uint32_t v : code.changes(x, u)) x[v] ^= 1;
  }
}

PaperDecoder::Outcome PaperDecoder::search(const Word& x, std::uint32_t depth) {
  if (steps_left_ == 0) return Outcome::out_of_steps;
  --steps_left_;
  std::vector<std::pair<std::size_t, Word>> children;
  for (Word& child : constants_.children(code_, x)) {
    if (child == x) continue;
    const std::size_t unsatisfied = code_.unsatisfied(child);
    children.emplace_back(unsatisfied, std::move(child));
  }
  std::ranges::stable_sort(children, {}, [](const auto& child) { return child.first; });
  const std::uint32_t k = depth + 1;
  for (const auto& [unsatisfied, child] : children) {
    if (is_pruned(code_, constants_, unsatisfied, k)) continue;
    const std::string key(child.begin(), child.end());
    if (visited_.contains(key) && visited_[key] <= k) continue;
    visited_[key] = k;
    if (unsatisfied <= goal_ || rounds + k == max_rounds_) {
      found_ = child;
      rounds += k;
      return unsatisfied <= goal_ ? Outcome::accepted : Outcome::out_of_rounds;
    }
    const Outcome below = k < constants_.s ? search(child, k) : Outcome::nothing;
    if (below != Outcome::nothing) return below;
    backtracked = true;
  }
  return Outcome::nothing;
}

void PaperDecoder::main_decode(Word& x) {
  for (std::size_t i = 1; i <= constants_.ell && code_.unsatisfied(x) != 0 && rounds < max_rounds_; ++i) {
    goal_ = constants_.epsilon4 * code_.unsatisfied(x);
    visited_ = {{std::string(x.begin(), x.end()), 0}};
    const Outcome outcome = search(x, 0);
    if (outcome == Outcome::nothing || outcome == Outcome::out_of_steps) break;
    x = found_;
  }
  if (code_.unsatisfied(x) == 0 || rounds == max_rounds_) return;
  decode_each_constraint(code_, x);
  ++rounds;
}

void PaperDecoder::randomized(Word& x, std::uint32_t loop_bound, std::uint64_t seed) {
  if (code_.unsatisfied(x) == 0) return;
  for (std::uint32_t round = 0; round < loop_bound && rounds < max_rounds_; ++round) {
    const Indices flips = received_flips(code_, x, constants_.t);
    for (std::size_t v = 0; v < code_.n; ++v) {
      if (flips[v] != 0 && coin(seed, round, v, 2 * code_.c) < flips[v]) x[v] ^= 1;
    }
    ++rounds;
    if (code_.unsatisfied(x) <= (constants_.delta - 1.0L / code_.d0) * code_.c * constants_.gamma * code_.n) {
      return main_decode(x);
    }
  }
}

}  // namespace tannery::reference
