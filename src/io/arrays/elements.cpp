#include "io/arrays/elements.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <limits>

#include "base/text.hpp"
#include "code/limits.hpp"

namespace tannery::detail {
namespace {

constexpr std::int32_t kOddElement = std::numeric_limits<std::int32_t>::min();

double from_half_precision(std::uint64_t bits) {
  const int exponent = static_cast<int>(bits >> 10 & 31);
  const auto fraction = static_cast<double>(bits & 1023);
  double magnitude = exponent == 0 ? std::ldexp(fraction, -24) : std::ldexp(1024 + fraction, exponent - 25);
  if (exponent == 31) magnitude = fraction == 0 ? INFINITY : NAN;
  return bits >> 15 != 0 ? -magnitude : magnitude;
}

double element_value(std::string_view bytes, ElementType type) {
  const std::uint64_t bits = number_from_bytes(bytes, type.big_endian);
  const unsigned spare = 64 - 8 * type.bytes;
  if (type.kind == ElementType::Kind::natural) return static_cast<double>(bits);
  if (type.kind == ElementType::Kind::integer)
    return static_cast<double>(static_cast<std::int64_t>(bits << spare) >> spare);
  if (type.bytes == 2) return from_half_precision(bits);
  return type.bytes == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits))
                         : std::bit_cast<double>(bits);
}

/// A dense parity-check matrix is nearly all zeros. This passes them eight bytes at a time.
std::size_t past_zeros(std::string_view bytes, std::size_t at) {
  for (std::uint64_t word = 0; at + 8 <= bytes.size(); at += 8) {
    std::memcpy(&word, &bytes[at], 8);
    if (word != 0) break;
  }
  return at;
}

}  // namespace

void for_each_nonzero(ByteStream& stream, ElementType type, std::uint64_t count,
                      const std::function<void(std::uint64_t, double)>& use) {
  for (std::uint64_t done = 0; done < count;) {
    const std::uint64_t ready = std::clamp<std::uint64_t>(stream.peek().size() / type.bytes, 1, count - done);
    const std::string_view bytes = stream.take(ready * type.bytes);
    for (std::size_t at = 0; (at = past_zeros(bytes, at)) < bytes.size(); at += type.bytes) {
      if (const double value = element_value(bytes.substr(at, type.bytes), type); value != 0)
        use(done + at / type.bytes, value);
    }
    done += ready;
  }
}

void read_dense_elements(ByteStream& stream, ElementType type, Order order, Coordinates& matrix) {
  const std::uint64_t count = std::uint64_t{matrix.rows()} * matrix.columns();
  if (count > kMaxDenseEntries) {
    fail<MatrixFault>("{} by {} is past the limit of {} entries for a dense matrix; save it as a sparse one",
                      grouped(matrix.rows()), grouped(matrix.columns()), grouped(kMaxDenseEntries));
  }
  stream.check_room(count * type.bytes);
  const Index run = order == Order::by_rows ? matrix.columns() : matrix.rows();
  for_each_nonzero(stream, type, count, [&](std::uint64_t place, double value) {
    const auto major = static_cast<std::int64_t>(place / run + 1);
    const auto minor = static_cast<std::int64_t>(place % run + 1);
    order == Order::by_rows ? matrix.add(major, minor, value) : matrix.add(minor, major, value);
  });
}

SparseArray::SparseArray(ByteStream& stream, ElementType type, std::uint64_t count) {
  if (count > kMaxEdges)
    stream.refuse("an array of {} entries is past the limit of {}", grouped(count), grouped(kMaxEdges));
  // It grows with the content, so that a header alone cannot claim memory.
  for_each_nonzero(stream, type, count, [&](std::uint64_t place, double value) {
    const bool whole = std::abs(value) < 0x1p31 && value == std::floor(value);
    if (!whole && first_odd_ == 0) first_odd_ = value;
    elements_.resize(place);
    elements_.push_back(whole ? static_cast<std::int32_t>(value) : kOddElement);
  });
  elements_.resize(count);
}

double SparseArray::value(std::int64_t i) const {
  return elements_[i] == kOddElement ? first_odd_ : elements_[i];
}

std::int64_t SparseArray::index(std::int64_t i) const {
  if (elements_[i] == kOddElement)
    fail<MatrixFault>("{} is not a size or an index within the limits", first_odd_);
  return elements_[i];
}

void for_each_compressed(const SparseArray& starts, std::int64_t lines, std::int64_t stored,
                         const std::function<void(std::int64_t line, std::int64_t place)>& use) {
  bool fits = starts.size() == lines + 1 && starts.index(0) == 0 && starts.index(lines) <= stored;
  for (std::int64_t line = 0; fits && line < lines; ++line)
    fits = starts.index(line) <= starts.index(line + 1);
  if (!fits)
    fail<MatrixFault>("it is damaged: the starts of its rows or columns do not fit its size and its entries");
  for (std::int64_t line = 0; line < lines; ++line) {
    for (std::int64_t place = starts.index(line); place < starts.index(line + 1); ++place) use(line, place);
  }
}

}  // namespace tannery::detail
