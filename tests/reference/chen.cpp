#include "reference/chen.hpp"

#include <map>

#include "reference/flipping.hpp"

namespace tannery::reference {
namespace {

using Shares = std::map<double, Fraction, std::greater<>>;

/// Turns x into the first codeword that a threshold gives, if there is one.
bool sweep_thresholds(const PlainCode& code, const Shares& shares, Word& x) {
  for (const auto& [value, share] : shares) {
    Word solved = x;
    Word marked = code.failed_checks(x);
    Word erased(code.n);
    const Fraction delta{share.numerator + share.denominator, 2 * share.denominator};
    while (erase_suspects(code, delta, marked, erased)) continue;
    while (erasure_round(code, solved, erased) != Progress::none) continue;
    if (std::ranges::count(erased, 1) != 0) return false;
    if (!code.is_codeword(solved)) continue;
    x = solved;
    return true;
  }
  return false;
}

/// The different words that one guess makes of x, in order.
std::vector<Word> after_a_guess(const PlainCode& code, const Shares& shares, const Word& x) {
  const Word failed = code.failed_checks(x);
  std::vector<Word> words;
  for (const auto& [value, share] : shares) {
    if (value <= 0.5) break;
    Word guessed = x;
    for (std::size_t v = 0; v < code.n; ++v) {
      std::int64_t against = 0;
      for (const std::uint32_t u : code.variables[v]) against += failed[u];
      if (against > 0 && against * share.denominator >= share.numerator * std::ssize(code.variables[v]))
        guessed[v] ^= 1;
    }
    if (guessed != (words.empty() ? x : words.back())) words.push_back(guessed);
  }
  return words;
}

}  // namespace

Run chen_run(const Code& code, const DecoderOptions& options) {
  const PlainCode graph(code);
  Shares shares;
  for (const Indices& checks : graph.variables) {
    const std::int64_t b = std::ssize(checks);
    for (std::int64_t a = 1; a <= b; ++a) shares[static_cast<double>(a) / static_cast<double>(b)] = {a, b};
  }
  return [shares, max_rounds = options.max_rounds](const PlainCode& plain, Attempt& word) {
    const std::uint32_t last_round = max_rounds.value_or(word.rounds + default_limit(plain, 200));
    const auto ends_with = [&](Word x) {
      if (word.rounds == last_round) return true;
      ++word.rounds;
      if (!sweep_thresholds(plain, shares, x)) return false;
      word.x = x;
      return true;
    };
    if (plain.is_codeword(word.x) || ends_with(word.x)) return;
    const std::vector<Word> singles = after_a_guess(plain, shares, word.x);
    if (std::ranges::any_of(singles, ends_with)) return;
    for (const Word& single : singles) {
      if (std::ranges::any_of(after_a_guess(plain, shares, single), ends_with)) return;
    }
  };
}

}  // namespace tannery::reference
