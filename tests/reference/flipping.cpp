#include "reference/flipping.hpp"

#include <algorithm>

#include "base/random.hpp"

namespace tannery::reference {
namespace {

/// Returns whether there is such a codeword; if not, x is as it was.
bool decode_with_erasures(const PlainCode& code, std::size_t u, const Indices& unknown, Word& x,
                          const Word& erased) {
  const auto flip = [&](const Indices& variables) {
    for (const std::uint32_t v : variables) x[v] ^= 1;
  };
  for (std::size_t filling = 0; filling >> unknown.size() == 0; ++filling) {
    Indices ones;
    for (std::size_t i = 0; i < unknown.size(); ++i) {
      if ((filling >> i & 1) != 0) ones.push_back(unknown[i]);
    }
    flip(ones);
    const Indices changes = code.changes(x, u);
    const std::size_t errors =
        std::ranges::count_if(changes, [&](std::uint32_t v) { return erased[v] == 0; });
    if ((!changes.empty() || code.satisfied(x, u)) && 2 * errors + unknown.size() < code.d0) {
      flip(changes);
      return true;
    }
    flip(ones);
  }
  return false;
}

}  // namespace

void parallel_flip_round(const PlainCode& code, Word& x, std::size_t quarters) {
  Indices against(code.n);
  for (std::size_t u = 0; u < code.constraints.size(); ++u) {
    if (code.satisfied(x, u)) continue;
    for (const std::uint32_t v : code.parity ? code.constraints[u] : code.changes(x, u)) ++against[v];
  }
  for (std::size_t v = 0; v < code.n; ++v)
    x[v] ^= 4 * against[v] > quarters * code.variables[v].size() ? 1 : 0;
}

void sipser_spielman_round(const PlainCode& code, Word& x) {
  Word failed = code.failed_checks(x);
  for (std::size_t v = 0; v < code.n; ++v) {
    std::size_t against = 0;
    for (const std::uint32_t u : code.variables[v]) against += failed[u];
    if (2 * against <= code.variables[v].size()) continue;
    x[v] ^= 1;
    for (const std::uint32_t u : code.variables[v]) failed[u] ^= 1;
  }
}

void dowling_gao_round(const PlainCode& code, Word& x, std::size_t vote_radius) {
  Word voted(code.n);
  for (std::size_t u = 0; u < code.constraints.size(); ++u) {
    const Indices differing = code.changes(x, u);
    if (differing.size() > vote_radius) continue;
    for (const std::uint32_t v : differing) voted[v] = 1;
  }
  for (std::size_t v = 0; v < code.n; ++v) x[v] ^= voted[v];
}

std::vector<Indices> zhou_guo_weights(const PlainCode& code, const Word& x) {
  std::vector<Indices> weights(code.n);
  for (std::uint32_t u = 0; u < code.constraints.size(); ++u) {
    const Indices differing = code.changes(x, u);
    if (differing.empty()) continue;
    const std::uint32_t v = std::ranges::min(differing);
    weights[v].resize(code.c);
    weights[v][std::ranges::find(code.variables[v], u) - code.variables[v].begin()] =
        code.d0 - 2 * differing.size();
  }
  return weights;
}

void zhou_guo_round(const PlainCode& code, Word& x, std::uint64_t seed, std::uint32_t round) {
  const std::vector<Indices> weights = zhou_guo_weights(code, x);
  for (std::size_t v = 0; v < code.n; ++v) {
    if (weights[v].empty()) continue;
    // Of the c d0 values of the coin, `score` flip the variable: from each run of d0, as many as that weight.
    const std::uint32_t value = coin(seed, round, v, code.c * code.d0);
    if (value % code.d0 < weights[v][value / code.d0]) x[v] ^= 1;
  }
}

bool erase_suspects(const PlainCode& code, Fraction delta, Word& marked, Word& erased) {
  bool changed = false;
  for (std::size_t v = 0; v < code.n; ++v) {
    std::int64_t marks = 0;
    for (const std::uint32_t u : code.variables[v]) marks += marked[u];
    const auto degree = static_cast<std::int64_t>(code.variables[v].size());
    if (erased[v] != 0 || marks == 0 ||
        marks * delta.denominator < (2 * delta.numerator - delta.denominator) * degree)
      continue;
    erased[v] = 1;
    changed = true;
    for (const std::uint32_t u : code.variables[v]) marked[u] = 1;
  }
  return changed;
}

Progress erasure_round(const PlainCode& code, Word& x, Word& erased) {
  Progress progress = Progress::none;
  for (std::size_t u = 0; u < code.constraints.size(); ++u) {
    Indices unknown;
    std::ranges::copy_if(code.constraints[u], std::back_inserter(unknown),
                         [&](std::uint32_t v) { return erased[v] != 0; });
    if (unknown.size() >= code.d0 || (unknown.empty() && (code.parity || code.satisfied(x, u)))) continue;
    if (!decode_with_erasures(code, u, unknown, x, erased)) continue;
    for (const std::uint32_t v : unknown) erased[v] = 0;
    progress = std::max(progress, unknown.empty() ? Progress::corrected : Progress::filled);
  }
  return progress;
}

}  // namespace tannery::reference
