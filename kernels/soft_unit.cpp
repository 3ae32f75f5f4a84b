// From soft values to signs and magnitudes. The build compiles it once for each instruction set.
#include "kernels/numbers.hpp"
#include "kernels/soft_api.hpp"

namespace tannery::kernels::TANNERY_ISA {
namespace {

constexpr std::int32_t kInfinity = 0x7F800000;
constexpr std::int32_t kMagnitudeBits = 0x7FFFFFFF;

/// Calls `use(piece, first)` for every `stride`th piece. A short last one is filled up with unknowns.
template <Index ValueBytes, class Use>
TANNERY_INLINE void for_each_piece(const SoftWord& word, Index stride, Use use) {
  const std::uint8_t* const values = word.values;
  std::size_t first = 0;
  for (const Index count = word.count; first + kSoftPiece <= count; first += std::size_t{stride} * kSoftPiece)
    use(values + first * ValueBytes, first);
  if (first >= word.count) return;
  std::uint8_t last[kSoftPiece * ValueBytes];
  std::memset(last, word.type == SoftWord::Type::u8 ? 128 : 0, sizeof last);
  std::memcpy(last, values + first * ValueBytes, (word.count - first) * ValueBytes);
  use(last, first);
}

/// Added to the bytes, it makes signed numbers of them. Those of `u8` have the opposite sense.
TANNERY_INLINE Bytes bias_of(const SoftWord& word) {
  return Bytes::repeat(word.type == SoftWord::Type::u8 ? 128 : 0);
}

TANNERY_INLINE std::int32_t float_bits(const std::uint8_t* piece, Index i) {
  std::int32_t bits = 0;
  std::memcpy(&bits, piece + 4 * i, 4);
  return bits;
}

/// Reverses each eight bytes, since a word's first bit is the top one of its byte.
TANNERY_INLINE Bytes in_packing_order(Bytes bytes) {
  using Vector [[gnu::vector_size(kPlaneBytes)]] = std::uint8_t;
  const auto given = as<Vector>(bytes);
  return [&]<int... I>(std::integer_sequence<int, I...>) {
    return as<Bytes>(__builtin_shufflevector(given, given, (I ^ 7)...));
  }
  (std::make_integer_sequence<int, kPlaneBytes>{});
}

/// Packs the signs of a word, and marks its unknown bits, whose sign is 0. Both have room for whole pieces.
[[gnu::flatten]] Oddities read_signs(const SoftWord& word, bool negate, std::uint8_t* signs,
                                     std::uint8_t* unknown) {
  const std::uint64_t turned = negate != (word.type == SoftWord::Type::u8) ? ~std::uint64_t{0} : 0;
  const Bytes bias = bias_of(word);
  const Index count = word.count;
  std::uint64_t any_unknown = 0;
  const auto pack = [&](const std::uint8_t* piece, std::size_t first) {
    std::uint64_t negative = 0;
    std::uint64_t zero = 0;
    for (Index i = 0; i < kSoftPiece; i += kPlaneBytes) {
      const Bytes values = in_packing_order(Bytes::load(piece + i) ^ bias);
      negative |= top_bits(values) << i;
      zero |= top_bits(equal(values, Bytes::zero())) << i;
    }
    negative = (negative ^ turned) & ~zero;
    if (count - first < kSoftPiece) {
      const std::size_t left = count - first;
      zero &= ((std::uint64_t{1} << left / 8 * 8) - 1) | std::uint64_t{0xFF00U >> left % 8 & 0xFF}
                                                             << left / 8 * 8;
    }
    std::memcpy(signs + first / 8, &negative, 8);
    std::memcpy(unknown + first / 8, &zero, 8);
    any_unknown |= zero;
  };
  std::int32_t largest = 0;
  if (word.type == SoftWord::Type::f32) {
    for_each_piece<4>(word, 1, [&](const std::uint8_t* piece, std::size_t first) {
      std::uint8_t senses[kSoftPiece];
      for (Index i = 0; i < kSoftPiece; ++i) {
        const std::int32_t bits = float_bits(piece, i);
        const std::int32_t size = bits & kMagnitudeBits;
        largest = greater(largest, size);
        senses[i] = static_cast<std::uint8_t>(size == 0 ? 0 : bits >> 31 | 1);
      }
      pack(senses, first);
    });
  } else {
    for_each_piece<1>(word, 1, pack);
  }
  return {any_unknown != 0, largest == kInfinity, largest > kInfinity};
}

MagnitudeSum sum_floats_up_to(const SoftWord& word, float ceiling, Index stride) {
  constexpr Index kSums = 16;  // in the same order for every instruction set
  const auto most = __builtin_bit_cast(std::int32_t, ceiling);
  double sums[kSums] = {};
  Index count = 0;
  for_each_piece<4>(word, stride, [&](const std::uint8_t* piece, std::size_t /*first*/) {
    float sizes[kSoftPiece];
    for (Index i = 0; i < kSoftPiece; ++i) {
      const std::int32_t size = float_bits(piece, i) & kMagnitudeBits;
      const std::int32_t kept = size <= most ? size : 0;
      count += kept != 0 ? 1 : 0;
      sizes[i] = __builtin_bit_cast(float, kept);
    }
    for (Index first = 0; first < kSoftPiece; first += kSums) {
      for (Index i = 0; i < kSums; ++i) sums[i] += sizes[first + i];
    }
  });
  double sum = 0;
  for (const double each : sums) sum += each;
  return {sum, count};
}

/// Adds up the magnitudes that do not exceed the finite `ceiling`, in every `stride`th piece.
[[gnu::flatten]] MagnitudeSum sum_up_to(const SoftWord& word, float ceiling, Index stride) {
  if (word.type == SoftWord::Type::f32) return sum_floats_up_to(word, ceiling, stride);
  const Bytes bias = bias_of(word);
  const Bytes most = Bytes::repeat(static_cast<Index>(lesser(ceiling, 128.0F)));
  using Totals [[gnu::vector_size(kPlaneBytes)]] = std::uint64_t;
  const auto widened = [](UnsignedShorts numbers) {
    const auto halves =
        (as<Totals>(numbers) & 0x0000FFFF0000FFFF) + (as<Totals>(numbers) >> 16 & 0x0000FFFF0000FFFF);
    return (halves & 0xFFFFFFFF) + (halves >> 32);
  };
  Totals totals{};  // the sums, with the counts above them
  for_each_piece<1>(word, stride, [&](const std::uint8_t* piece, std::size_t /*first*/) {
    UnsignedShorts sums{};
    UnsignedShorts counts{};
    for (Index i = 0; i < kSoftPiece; i += kPlaneBytes) {
      const Bytes size = magnitude(Bytes::load(piece + i) ^ bias);
      const Bytes kept = size & equal(smaller(size, most), size);
      sums += (as<UnsignedShorts>(kept) & 0xFF) + (as<UnsignedShorts>(kept) >> 8);
      counts += as<UnsignedShorts>(smaller(kept, Bytes::repeat(1)));
    }
    totals += widened(sums) + (widened((counts & 0xFF) + (counts >> 8)) << 36);
  });
  std::uint64_t total = 0;
  for (Index i = 0; i < kPlaneWords; ++i) total += totals[i];
  return {static_cast<double>(total % (std::uint64_t{1} << 36)), static_cast<Index>(total >> 36)};
}

/// Writes each magnitude times `factor`, rounded, and at most `most`, in whole pieces. An infinite one gets
/// kCertainLevel if `most` is just below that. For bytes the factor is a multiple of 1/256, up to 128.
[[gnu::flatten]] void write_levels(const SoftWord& word, float factor, Index most, std::uint8_t* levels) {
  if (word.type == SoftWord::Type::f32) {
    const auto finite = static_cast<float>(most);
    const std::int32_t certain = most + 1 == kCertainLevel ? 1 : 0;
    return for_each_piece<4>(word, 1, [=](const std::uint8_t* piece, std::size_t first) {
      std::uint8_t results[kSoftPiece];
      for (Index i = 0; i < kSoftPiece; ++i) {
        const std::int32_t size = float_bits(piece, i) & kMagnitudeBits;
        // Positive floats are in the order of their bits.
        const auto scaled = __builtin_bit_cast(std::int32_t, __builtin_bit_cast(float, size) * factor + 0.5F);
        const auto level =
            __builtin_bit_cast(float, lesser(scaled, __builtin_bit_cast(std::int32_t, finite)));
        results[i] =
            static_cast<std::uint8_t>(static_cast<std::int32_t>(level) + (size == kInfinity ? certain : 0));
      }
      std::memcpy(levels + first, results, kSoftPiece);
    });
  }
  const auto times = static_cast<std::uint16_t>(factor * 256);
  const Bytes bias = bias_of(word);
  const Bytes fitting = Bytes::repeat(lesser<Index>(65400 / times, 128));
  const Bytes limit = Bytes::repeat(most);
  for_each_piece<1>(word, 1, [=](const std::uint8_t* piece, std::size_t first) {
    for (Index i = 0; i < kSoftPiece; i += kPlaneBytes) {
      const auto sizes = as<UnsignedShorts>(smaller(magnitude(Bytes::load(piece + i) ^ bias), fitting));
      const UnsignedShorts scaled =
          ((sizes & 0xFF) * times + 128) >> 8 | (((sizes >> 8) * times + 128) & 0xFF00);
      smaller(as<Bytes>(scaled), limit).store(levels + first + i);
    }
  });
}

}  // namespace
}  // namespace tannery::kernels::TANNERY_ISA

constinit const tannery::kernels::SoftKernels tannery::kernels::SoftKernels::TANNERY_ISA = {
    kernels::TANNERY_ISA::read_signs, kernels::TANNERY_ISA::sum_up_to, kernels::TANNERY_ISA::write_levels};
