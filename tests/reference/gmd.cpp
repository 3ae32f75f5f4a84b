#include "reference/gmd.hpp"

#include <algorithm>
#include <optional>

namespace tannery::reference {
namespace {

/// Tries every filling of the erased variables. Returns those that differ in the inner codeword with 2e + f <
/// d0.
std::optional<Indices> errors_and_erasures(const PlainCode& code, Word& x, std::size_t u,
                                           const Indices& erased) {
  if (erased.size() >= code.d0) return std::nullopt;
  for (std::uint32_t filling = 0; filling < 1U << erased.size(); ++filling) {
    Indices differing;
    for (std::size_t i = 0; i < erased.size(); ++i) {
      if ((filling >> i & 1) != 0) differing.push_back(erased[i]);
    }
    for (const std::uint32_t v : differing) x[v] ^= 1;
    const Indices errors = code.changes(x, u);
    const bool found = code.satisfied(x, u) || !errors.empty();
    for (const std::uint32_t v : differing) x[v] ^= 1;
    if (!found || 2 * errors.size() + erased.size() >= code.d0) continue;
    if (std::ranges::find_first_of(errors, erased) != errors.end()) continue;
    differing.insert(differing.end(), errors.begin(), errors.end());
    return differing;
  }
  return std::nullopt;
}

}  // namespace

void gmd_round(const PlainCode& code, const Indices& rows, const Indices& columns, Word& x) {
  std::vector<int> weight(code.n);  // of each variable's row
  const int d0 = static_cast<int>(code.d0);
  for (const std::uint32_t row : rows) {
    const Indices changes = code.changes(x, row);
    for (const std::uint32_t v : changes) x[v] ^= 1;
    const int trust = code.satisfied(x, row) ? d0 - 2 * static_cast<int>(changes.size()) : 0;
    for (const std::uint32_t v : code.constraints[row]) weight[v] = trust;
  }
  for (const std::uint32_t column : columns) {
    std::optional<std::pair<int, Indices>> best;
    for (int threshold = -1; threshold < d0; ++threshold) {
      Indices erased = code.constraints[column];
      std::erase_if(erased, [&](std::uint32_t v) { return weight[v] > threshold; });
      const std::optional<Indices> changes = errors_and_erasures(code, x, column, erased);
      if (!changes) continue;
      int total = 0;
      for (const std::uint32_t v : *changes) total += weight[v];
      if (!best || total < best->first) best.emplace(total, *changes);
    }
    for (const std::uint32_t v : best ? best->second : Indices()) x[v] ^= 1;
  }
}

}  // namespace tannery::reference
