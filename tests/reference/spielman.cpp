#include "reference/spielman.hpp"

#include <algorithm>
#include <bit>

namespace tannery::reference {
namespace {

/// Whether the row that gives this check bit holds.
bool holds(const PlainCode& code, const Word& x, std::size_t check_bit) {
  return code.satisfied(x, check_bit - code.n / 4);
}

/// R(size) on the bits from `first`, which its check bits follow. Returns whether all its rows hold.
bool reduce(const PlainCode& code, Word& x, std::size_t first, std::size_t size) {
  const std::size_t first_row = first + size - code.n / 4;
  Word failed(size / 2);
  for (std::size_t i = 0; i < failed.size(); ++i) failed[i] = code.satisfied(x, first_row + i) ? 0 : 1;
  for (bool changed = true; changed;) {
    changed = false;
    for (std::size_t v = first; v < first + size; ++v) {
      const auto for_each_row = [&](auto use) {
        for (const std::size_t u : code.variables[v]) {
          if (u >= first_row && u < first_row + failed.size()) use(failed[u - first_row]);
        }
      };
      int margin = 0;
      for_each_row([&](std::uint8_t fails) { margin += fails != 0 ? 1 : -1; });
      if (margin <= 0) continue;
      x[v] ^= 1;
      for_each_row([](std::uint8_t& fails) { fails ^= 1; });
      changed = true;
    }
  }
  return std::ranges::count(failed, 1) == 0;
}

/// Tries the changes to the 16 message bits, each with what it makes of the 48 rows.
bool correct_base(const PlainCode& code, Word& x, std::size_t first) {
  const std::size_t first_row = first + 16 - code.n / 4;
  std::uint64_t errors = 0;
  std::uint64_t codewords[16] = {};
  for (std::size_t i = 0; i < 16; ++i) {
    codewords[i] = std::uint64_t{1} << i;
    for (const std::size_t u : code.variables[first + i]) {
      if (u >= first_row && u < first_row + 48) codewords[i] |= std::uint64_t{1} << (16 + u - first_row);
    }
  }
  for (std::size_t i = 16; i < 64; ++i) errors |= std::uint64_t{holds(code, x, first + i) ? 0U : 1U} << i;
  for (unsigned tried = 1; std::popcount(errors) > 11; ++tried) {
    if (tried == 1 << 16) return false;
    errors ^= codewords[std::countr_zero(tried)];
  }
  for (std::size_t i = 0; i < 64; ++i) x[first + i] ^= errors >> i & 1;
  return true;
}

bool decode_level(const PlainCode& code, Word& x, std::size_t first, std::size_t k) {
  if (k == 16) return correct_base(code, x, first);
  reduce(code, x, first + k, 2 * k);
  decode_level(code, x, first + k, k / 2);
  return reduce(code, x, first, k);
}

}  // namespace

void spielman_round(const PlainCode& code, Word& x) {
  if (!decode_level(code, x, 0, code.n / 4)) return;
  for (std::size_t v = code.n / 4; v < code.n; ++v) x[v] ^= holds(code, x, v) ? 0 : 1;
}

}  // namespace tannery::reference
