#include "engine/lane_syndromes.hpp"

#include <cstring>

namespace tannery::detail {
namespace {

/// The bits of each, the top one first.
constexpr auto kNibbles = [] {
  std::array<std::array<std::uint64_t, 4>, 16> bits{};
  for (std::size_t i = 0; i < 64; ++i) bits[i / 4][i % 4] = i / 4 >> (3 - i % 4) & 1;
  return bits;
}();

Index bits_apart(const kernels::CodeView& code) {
  return code.parity ? 1 : static_cast<Index>(bytes_for(code.inner.syndrome_bits)) * 8;
}

}  // namespace

LaneSyndromes::LaneSyndromes(Words& words)
    : parity_(words.code().parity),
      packed_(words.code().constraints.count * bits_apart(words.code()), words.kernels()) {
  words.need_syndromes();
}

void LaneSyndromes::take(const Words& words) {
  words.kernels().spread_syndromes(words.code(), words.syndromes().data(), packed_.planes().data());
  packed_.unslice();
}

void LaneSyndromes::unpack(Index lane, BitMatrix& syndromes) {
  const std::uint8_t* const from = packed_[lane];
  std::uint64_t* const to = syndromes[0].data();
  const std::size_t constraints = syndromes.rows();
  const std::size_t bytes = bytes_for(syndromes.columns());
  if (parity_) {
    std::size_t u = 0;
    for (; u + 8 <= constraints; u += 8) {
      std::memcpy(to + u, kNibbles[from[u / 8] >> 4].data(), 32);
      std::memcpy(to + u + 4, kNibbles[from[u / 8] & 15].data(), 32);
    }
    for (; u < constraints; ++u) to[u] = get_bit(from, u) ? 1 : 0;
  } else if (bytes == 2) {  // the usual size, in a loop that the compiler can vectorise
    for (std::size_t u = 0; u < constraints; ++u) {
      std::uint16_t syndrome = 0;
      std::memcpy(&syndrome, from + 2 * u, 2);
      to[u] = syndrome;
    }
  } else if (bytes <= 8) {
    const std::uint64_t mask = ~std::uint64_t{0} >> (64 - 8 * bytes);
    for (std::size_t u = 0; u < constraints; ++u) {
      std::uint64_t syndrome = 0;
      std::memcpy(&syndrome, from + bytes * u, 8);
      to[u] = syndrome & mask;
    }
  } else {
    for (Index u = 0; u < constraints; ++u) std::memcpy(syndromes[u].data(), from + bytes * u, bytes);
  }
}

}  // namespace tannery::detail
