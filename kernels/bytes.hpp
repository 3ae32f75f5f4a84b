// A register of bytes, and arithmetic on each.
#pragma once

#include "kernels/plane.hpp"

namespace tannery::kernels::TANNERY_ISA {

/// It has the bits of a Plane, but they are numbers and not lanes, so the two do not mix.
struct Bytes {
  Plane raw;

  TANNERY_INLINE static Bytes repeat(Index value) { return {Plane::repeat(value * 0x0101010101010101U)}; }
  TANNERY_INLINE static Bytes zero() { return repeat(0); }
  /// Loads and stores take any alignment.
  TANNERY_INLINE static Bytes load(const void* from) { return {Plane::load(from)}; }
  TANNERY_INLINE void store(void* to) const { raw.store(to); }

  // For signs and masks.
  TANNERY_INLINE friend Bytes operator^(Bytes a, Bytes b) { return {a.raw ^ b.raw}; }
  TANNERY_INLINE friend Bytes operator&(Bytes a, Bytes b) { return {a.raw & b.raw}; }
  TANNERY_INLINE friend Bytes operator|(Bytes a, Bytes b) { return {a.raw | b.raw}; }
  TANNERY_INLINE friend Bytes operator~(Bytes a) { return {~a.raw}; }
  TANNERY_INLINE void operator^=(Bytes other) { raw ^= other.raw; }
  TANNERY_INLINE void operator|=(Bytes other) { raw |= other.raw; }
  /// The bits that a shift brings in are a neighbour's.
  TANNERY_INLINE friend Bytes operator<<(Bytes a, int count) { return {a.raw << count}; }
  TANNERY_INLINE friend Bytes operator>>(Bytes a, int count) { return {a.raw >> count}; }
};

TANNERY_INLINE Bytes* bytes_at(std::uint8_t* memory) { return reinterpret_cast<Bytes*>(memory); }
TANNERY_INLINE bool any(Bytes a) { return any(a.raw); }
TANNERY_INLINE Bytes xor3(Bytes a, Bytes b, Bytes c) { return {xor3(a.raw, b.raw, c.raw)}; }
/// The bits of `set` where `mask` has a 1, and those of `clear` elsewhere.
TANNERY_INLINE Bytes merge(Bytes mask, Bytes set, Bytes clear) {
  return {select(mask.raw, set.raw, clear.raw)};
}

/// Bit i is the top bit of byte i.
TANNERY_INLINE std::uint64_t top_bits(Bytes a) {
#if defined(TANNERY_ISA_avx512)
  return _mm512_movepi8_mask(a.raw.bits);
#elif defined(TANNERY_ISA_avx2)
  return static_cast<std::uint32_t>(_mm256_movemask_epi8(a.raw.bits));
#elif defined(TANNERY_ISA_sse2)
  return static_cast<std::uint32_t>(_mm_movemask_epi8(a.raw.bits));
#else
  std::uint64_t pieces[kPlaneWords];
  a.store(pieces);
  std::uint64_t bits = 0;
  for (Index i = 0; i < kPlaneWords; ++i)
    bits |= (pieces[i] & 0x8080808080808080U) * 0x0002040810204081U >> 56 << 8 * i;
  return bits;
#endif
}

/// Bit i says whether number i is 0, for as many numbers as a register has bytes.
template <class Number>
TANNERY_INLINE std::uint64_t zeros_among(const Number* numbers) {
#ifdef TANNERY_ISA_avx2
  if constexpr (sizeof(Number) == 2) {
    const auto are_zero = [&](Index i) {
      return _mm256_cmpeq_epi16(Plane::load(numbers + i).bits, _mm256_setzero_si256());
    };
    return top_bits({{_mm256_permute4x64_epi64(_mm256_packs_epi16(are_zero(0), are_zero(16)), 0xD8)}});
  }
#endif
  std::uint8_t marks[kPlaneBytes];
  for (Index i = 0; i < kPlaneBytes; ++i) marks[i] = numbers[i] == 0 ? 0xFF : 0;
  return top_bits(Bytes::load(marks));
}

#ifdef TANNERY_ARCH

using xsimd::abs, xsimd::max, xsimd::min, xsimd::sadd, xsimd::select, xsimd::ssub;

/// `rule` on the bytes of some registers, taken as `Byte`.
template <class Byte, class Rule, class... Operands>
TANNERY_INLINE Bytes each_byte(Rule rule, Operands... operands) {
  using Batch = xsimd::batch<Byte, xsimd::TANNERY_ARCH>;
  const auto as_bytes = [](Bytes bytes) {
    typename Batch::register_type raw;
    bytes.store(&raw);
    return Batch(raw);
  };
  const typename Batch::register_type result = rule(as_bytes(operands)...);
  return Bytes::load(&result);
}

#else

// What xsimd has for registers, for single bytes.
TANNERY_INLINE int abs(int a) { return a < 0 ? -a : a; }
TANNERY_INLINE int max(int a, int b) { return a < b ? b : a; }
TANNERY_INLINE int min(int a, int b) { return a < b ? a : b; }
TANNERY_INLINE int select(bool first, int a, int b) { return first ? a : b; }
TANNERY_INLINE int sadd(std::int8_t a, std::int8_t b) { return min(max(a + b, -128), 127); }
TANNERY_INLINE int ssub(std::int8_t a, std::int8_t b) { return min(max(a - b, -128), 127); }
TANNERY_INLINE int ssub(std::uint8_t a, std::uint8_t b) { return max(a - b, 0); }

template <class Byte, class Rule, class... Operands>
TANNERY_INLINE Bytes each_byte(Rule rule, Operands... operands) {
  Byte result[kPlaneBytes];
  for (Index i = 0; i < kPlaneBytes; ++i) {
    result[i] = static_cast<Byte>(rule(static_cast<Byte>(operands.raw.bits >> 8 * i)...));
  }
  return Bytes::load(result);
}

#endif

// On signed bytes. Sums saturate, and the magnitude of -128 is the unsigned 128.
TANNERY_INLINE Bytes plus(Bytes a, Bytes b) {
  return each_byte<std::int8_t>([](auto x, auto y) { return sadd(x, y); }, a, b);
}
TANNERY_INLINE Bytes minus(Bytes a, Bytes b) {
  return each_byte<std::int8_t>([](auto x, auto y) { return ssub(x, y); }, a, b);
}
TANNERY_INLINE Bytes magnitude(Bytes a) {
  return each_byte<std::int8_t>([](auto x) { return abs(x); }, a);
}
/// -a where the top bit of `sign` is set, and a elsewhere.
TANNERY_INLINE Bytes with_sign(Bytes a, Bytes sign) {
#ifdef TANNERY_ISA_avx2
  return {{_mm256_sign_epi8(a.raw.bits, (sign | Bytes::repeat(1)).raw.bits)}};
#else
  return each_byte<std::int8_t>([](auto x, auto s) { return select(s < decltype(s)(0), -x, x); }, a, sign);
#endif
}
/// `same` where a and b are equal, and `other` elsewhere.
TANNERY_INLINE Bytes if_equal(Bytes a, Bytes b, Bytes same, Bytes other) {
  return each_byte<std::int8_t>([](auto x, auto y, auto s, auto o) { return select(x == y, s, o); }, a, b,
                                same, other);
}

/// All ones where they are.
TANNERY_INLINE Bytes equal(Bytes a, Bytes b) { return if_equal(a, b, Bytes::repeat(0xFF), Bytes::zero()); }

// On unsigned bytes.
TANNERY_INLINE Bytes smaller(Bytes a, Bytes b) {
  return each_byte<std::uint8_t>([](auto x, auto y) { return min(x, y); }, a, b);
}
TANNERY_INLINE Bytes larger(Bytes a, Bytes b) {
  return each_byte<std::uint8_t>([](auto x, auto y) { return max(x, y); }, a, b);
}
/// a - b, or 0 if b is larger.
TANNERY_INLINE Bytes excess(Bytes a, Bytes b) {
  return each_byte<std::uint8_t>([](auto x, auto y) { return ssub(x, y); }, a, b);
}

}  // namespace tannery::kernels::TANNERY_ISA
