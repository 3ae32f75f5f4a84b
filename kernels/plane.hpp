// A plane: one bit position of as many words as a register has bits. Only this file and bytes.hpp know
// which instruction set they are compiled for. The build names it in TANNERY_ISA, and xsimd's in
// TANNERY_ARCH.
#pragma once

#include <bit>
#include <cstring>
#include <type_traits>
#include <utility>

#include "kernels/api.hpp"

#ifdef TANNERY_ARCH
#include <xsimd/xsimd.hpp>
#endif

/// Unrolls a loop of constant length, so that its arrays live in registers and its table look-ups fold away.
#define TANNERY_UNROLL _Pragma("GCC unroll 64")
#define TANNERY_INLINE [[gnu::always_inline]] inline

namespace tannery::kernels::TANNERY_ISA {

static_assert(std::endian::native == std::endian::little, "the transposition needs a little-endian CPU");

#ifdef TANNERY_ARCH
using Register = xsimd::batch<std::uint64_t, xsimd::TANNERY_ARCH>;
using RawRegister = Register::register_type;
#else
using Register = std::uint64_t;
using RawRegister = Register;
#endif

inline constexpr Index kPlaneBytes = sizeof(Register);
inline constexpr Index kPlaneWords = kPlaneBytes / 8;
inline constexpr Index kLanes = kPlaneBytes * 8;

struct Plane {
  Register bits;

  TANNERY_INLINE static Plane repeat(std::uint64_t pattern) { return {Register(pattern)}; }
  TANNERY_INLINE static Plane zero() { return repeat(0); }
  TANNERY_INLINE static Plane ones() { return repeat(~std::uint64_t{0}); }

  /// Loads and stores take any alignment. They pass through a bare register, since GCC would copy a struct
  /// in halves and then stall on reading it whole.
  TANNERY_INLINE static Plane load(const void* from) {
    RawRegister raw;
    std::memcpy(&raw, from, kPlaneBytes);
    return {Register(raw)};
  }
  TANNERY_INLINE void store(void* to) const {
    const RawRegister raw = bits;
    std::memcpy(to, &raw, kPlaneBytes);
  }

  TANNERY_INLINE friend Plane operator^(Plane a, Plane b) { return {a.bits ^ b.bits}; }
  TANNERY_INLINE friend Plane operator&(Plane a, Plane b) { return {a.bits & b.bits}; }
  TANNERY_INLINE friend Plane operator|(Plane a, Plane b) { return {a.bits | b.bits}; }
  TANNERY_INLINE friend Plane operator~(Plane a) { return {~a.bits}; }
  TANNERY_INLINE void operator^=(Plane other) { *this = *this ^ other; }
  TANNERY_INLINE void operator&=(Plane other) { *this = *this & other; }
  TANNERY_INLINE void operator|=(Plane other) { *this = *this | other; }

  /// Shifts act within each group of 64 lanes.
  TANNERY_INLINE friend Plane operator<<(Plane a, int count) { return {a.bits << count}; }
  TANNERY_INLINE friend Plane operator>>(Plane a, int count) { return {a.bits >> count}; }
};

/// Calls `use` with 0 to N - 1, each as a constant.
template <int N, class Use>
TANNERY_INLINE void unrolled(Use use) {
  [&]<int... I>(std::integer_sequence<int, I...>) { (use(std::integral_constant<int, I>{}), ...); }
  (std::make_integer_sequence<int, N>{});
}

TANNERY_INLINE Plane* planes_at(std::uint64_t* memory) { return reinterpret_cast<Plane*>(memory); }
TANNERY_INLINE const Plane* planes_at(const std::uint64_t* memory) {
  return reinterpret_cast<const Plane*>(memory);
}

template <class Item>
TANNERY_INLINE Item& at(Item* items, Offset offset) {
  using Byte = std::conditional_t<std::is_const_v<Item>, const std::uint8_t, std::uint8_t>;
  static_assert(sizeof(Item) % 8 == 0);
  return *reinterpret_cast<Item*>(reinterpret_cast<Byte*>(items) +
                                  static_cast<std::size_t>(offset) * (sizeof(Item) / 8));
}

TANNERY_INLINE Plane to_plane(const Lanes& lanes) { return Plane::load(lanes.words); }
TANNERY_INLINE Lanes to_lanes(Plane plane) {
  Lanes lanes{};
  plane.store(lanes.words);
  return lanes;
}

TANNERY_INLINE Index count_lanes(Plane plane) {
  std::uint64_t words[kPlaneWords];
  plane.store(words);
  Index count = 0;
  for (const std::uint64_t word : words) count += __builtin_popcountll(word);
  return count;
}

// The instruction set is asked, not the compiler: a user's flags may enable AVX-512 in the narrower units.
#ifdef TANNERY_ISA_avx512

inline constexpr bool kHasTernaryLogic = true;

/// `Rule` applied to three planes in one instruction. Its truth table is its value on these three bytes.
template <class Rule>
TANNERY_INLINE Plane ternary(Plane a, Plane b, Plane c, Rule /*rule*/) {
  constexpr int kTruthTable = Rule{}(0xF0, 0xCC, 0xAA) & 0xFF;
  return {_mm512_ternarylogic_epi64(a.bits, b.bits, c.bits, kTruthTable)};
}

TANNERY_INLINE bool any(Plane plane) { return _mm512_test_epi64_mask(plane.bits, plane.bits) != 0; }

/// The first `bytes` < kPlaneBytes bytes, then zeros. Memory past them is not touched.
TANNERY_INLINE Plane load_first(const void* from, Index bytes) {
  return {_mm512_maskz_loadu_epi8((std::uint64_t{1} << bytes) - 1, from)};
}
TANNERY_INLINE void store_first(Plane plane, void* to, Index bytes) {
  _mm512_mask_storeu_epi8(to, (std::uint64_t{1} << bytes) - 1, plane.bits);
}

#else

inline constexpr bool kHasTernaryLogic = false;

template <class Rule>
TANNERY_INLINE Plane ternary(Plane a, Plane b, Plane c, Rule rule) {
  return rule(a, b, c);
}

TANNERY_INLINE bool any(Plane plane) {
#ifdef TANNERY_ISA_avx2
  return _mm256_testz_si256(plane.bits, plane.bits) == 0;
#else
  std::uint64_t words[kPlaneWords];
  plane.store(words);
  std::uint64_t all = 0;
  for (const std::uint64_t word : words) all |= word;
  return all != 0;
#endif
}

/// Two moves that may overlap, in place of a call to memcpy.
template <Index Size = kPlaneBytes / 2>
TANNERY_INLINE void copy_few(void* to, const void* from, Index bytes) {
  if (bytes >= Size) {
    std::memcpy(to, from, Size);
    std::memcpy(static_cast<char*>(to) + bytes - Size, static_cast<const char*>(from) + bytes - Size, Size);
  } else if constexpr (Size > 1) {
    copy_few<Size / 2>(to, from, bytes);
  }
}

TANNERY_INLINE Plane load_first(const void* from, Index bytes) {
  std::uint8_t copy[kPlaneBytes] = {};
  copy_few(copy, from, bytes);
  return Plane::load(copy);
}
TANNERY_INLINE void store_first(Plane plane, void* to, Index bytes) {
  std::uint8_t copy[kPlaneBytes];
  plane.store(copy);
  copy_few(to, copy, bytes);
}

#endif

TANNERY_INLINE Plane xor3(Plane a, Plane b, Plane c) {
  return ternary(a, b, c, [](auto x, auto y, auto z) { return x ^ y ^ z; });
}
TANNERY_INLINE Plane majority(Plane a, Plane b, Plane c) {
  return ternary(a, b, c, [](auto x, auto y, auto z) { return (x & y) | (z & (x ^ y)); });
}
/// a ^ (b & c)
TANNERY_INLINE Plane xor_and(Plane a, Plane b, Plane c) {
  return ternary(a, b, c, [](auto x, auto y, auto z) { return x ^ (y & z); });
}
/// The lanes of `among` in which a and b agree.
TANNERY_INLINE Plane where_equal(Plane among, Plane a, Plane b) {
  return ternary(among, a, b, [](auto x, auto y, auto z) { return x & ~(y ^ z); });
}
/// `set` where `mask` is set, and `clear` elsewhere.
TANNERY_INLINE Plane select(Plane mask, Plane set, Plane clear) {
  return ternary(clear, set, mask, [](auto x, auto y, auto z) { return (y & z) | (x & ~z); });
}

/// Interleaves the first (Half = 0) or second halves of a and b, in pieces of `Piece` Elements, within each
/// span of `Span` Elements. xsimd's own zips cross 128-bit blocks in some versions and not in others.
template <class Element, int Piece, int Span, int Half>
TANNERY_INLINE Plane zip(Plane a, Plane b) {
  using Vector [[gnu::vector_size(kPlaneBytes)]] = Element;
  constexpr int kCount = kPlaneBytes / sizeof(Element);
  constexpr auto kSource = [](int i) {
    const int piece = i % Span / Piece;
    return piece % 2 * kCount + i / Span * Span + Half * Span / 2 + piece / 2 * Piece + i % Piece;
  };
  Vector x, y;
  a.store(&x);
  b.store(&y);
  const Vector zipped = [&]<int... I>(std::integer_sequence<int, I...>) {
    return __builtin_shufflevector(x, y, kSource(I)...);
  }
  (std::make_integer_sequence<int, kCount>{});
  return Plane::load(&zipped);
}

}  // namespace tannery::kernels::TANNERY_ISA
