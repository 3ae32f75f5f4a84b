// Registers of numbers wider than a byte. They are the compilers' own vectors, whose every operation acts as
// it does on one number, so results are the same for each instruction set.
#pragma once

#include "kernels/bytes.hpp"

namespace tannery::kernels::TANNERY_ISA {

using Shorts [[gnu::vector_size(kPlaneBytes)]] = std::int16_t;
using UnsignedShorts [[gnu::vector_size(kPlaneBytes)]] = std::uint16_t;

/// The same bits as another kind of register.
template <class To, class From>
TANNERY_INLINE To as(From from) {
  if constexpr (std::is_same_v<To, Bytes>) {
    return Bytes::load(&from);
  } else {
    To to;
    if constexpr (std::is_same_v<From, Bytes>) {
      from.store(&to);
    } else {
      std::memcpy(&to, &from, sizeof to);
    }
    return to;
  }
}

template <class Numbers>
TANNERY_INLINE Numbers lesser(Numbers a, Numbers b) {
  return a < b ? a : b;
}
template <class Numbers>
TANNERY_INLINE Numbers greater(Numbers a, Numbers b) {
  return a > b ? a : b;
}

}  // namespace tannery::kernels::TANNERY_ISA
