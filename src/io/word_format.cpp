#include "io/word_format.hpp"

#include <algorithm>
#include <cstring>

#include "base/bit_matrix.hpp"
#include "base/error.hpp"
#include "base/packed.hpp"

namespace tannery::detail {
namespace {

constexpr std::size_t kGroup = WordLayout::kGroup;

/// Copies the `bits` bits that start at bit `first` of `from`, and pads them.
void read_bits(const std::uint8_t* from, std::size_t first, std::size_t bits, std::uint8_t* word) {
  from += first / 8;
  const std::size_t shift = first % 8;
  const std::size_t last = bytes_for(bits) - 1;
  for (std::size_t i = 0; i < last; ++i)
    word[i] = static_cast<std::uint8_t>((from[i] << 8 | from[i + 1]) >> (8 - shift));
  const int spill = bytes_for(shift + bits) > last + 1 ? from[last + 1] : 0;
  word[last] = static_cast<std::uint8_t>((from[last] << 8 | spill) >> (8 - shift));
  clear_padding(word, bits);
}

/// Appends a word, whose padding is zero, at bit `first` of `to`, which is zero from there on.
void append_bits(const std::uint8_t* word, std::size_t bits, std::uint8_t* to, std::size_t first) {
  to += first / 8;
  const std::size_t shift = first % 8;
  const std::size_t bytes = bytes_for(bits);
  to[0] |= static_cast<std::uint8_t>(word[0] >> shift);
  for (std::size_t i = 1; i < bytes; ++i)
    to[i] = static_cast<std::uint8_t>((word[i - 1] << 8 | word[i]) >> shift);
  if (bytes_for(shift + bits) > bytes) to[bytes] = static_cast<std::uint8_t>(word[bytes - 1] << (8 - shift));
}

/// Position p of a word is bit p ^ 7 of its little-endian bytes, since a byte's top bit comes first.
void unslice_group(const std::uint8_t* group, std::size_t bits, std::uint8_t* words) {
  const std::size_t bytes = bytes_for(bits);
  for (std::size_t first = 0; first < bits; first += 64) {
    std::array<std::uint64_t, 64> block{};
    for (std::size_t p = 0; p < std::min<std::size_t>(64, bits - first); ++p)
      std::memcpy(&block[p ^ 7], group + (first + p) * 8, 8);
    transpose_64(block);
    for (std::size_t w = 0; w < kGroup; ++w) {
      std::memcpy(words + w * bytes + first / 8, &block[w], std::min<std::size_t>(8, bytes - first / 8));
    }
  }
}

void slice_group(const std::uint8_t* words, std::size_t bits, std::uint8_t* group) {
  const std::size_t bytes = bytes_for(bits);
  for (std::size_t first = 0; first < bits; first += 64) {
    std::array<std::uint64_t, 64> block{};
    for (std::size_t w = 0; w < kGroup; ++w) {
      std::memcpy(&block[w], words + w * bytes + first / 8, std::min<std::size_t>(8, bytes - first / 8));
    }
    transpose_64(block);
    for (std::size_t p = 0; p < std::min<std::size_t>(64, bits - first); ++p)
      std::memcpy(group + (first + p) * 8, &block[p ^ 7], 8);
  }
}

void unpack_bits(const std::uint8_t* word, std::size_t bits, std::uint8_t zero, std::uint8_t* to) {
  constexpr std::uint64_t kEachByte = 0x0101010101010101;
  for (std::size_t i = 0; i < bits; i += 8) {
    const std::uint64_t spread = (word[i / 8] * 0x8040201008040201 >> 7 & kEachByte) + zero * kEachByte;
    if (i + 8 <= bits) {
      std::memcpy(to + i, &spread, 8);
    } else {
      std::memcpy(to + i, &spread, bits - i);
    }
  }
}

}  // namespace

std::string_view name(Format format) {
  constexpr std::array<std::string_view, kFormats.size()> kNames = {
      "packed", "packed-lsb", "stream", "stream-lsb", "bytes", "text", "ptb64"};
  return kNames[static_cast<std::size_t>(format)];
}

Format format_named(std::string_view text) {
  for (const Format format : kFormats) {
    if (name(format) == text) return format;
  }
  if (!text.empty()) fail("there is no format {}", text);
  return Format::packed;
}

void reverse_bits_of_bytes(std::span<std::uint8_t> bytes) {
  for (std::uint8_t& byte : bytes) {
    byte = static_cast<std::uint8_t>(byte >> 4 | byte << 4);
    byte = static_cast<std::uint8_t>((byte >> 2 & 0x33) | (byte & 0x33) << 2);
    byte = static_cast<std::uint8_t>((byte >> 1 & 0x55) | (byte & 0x55) << 1);
  }
}

void pack_bits(std::span<const std::uint8_t> bits, std::uint8_t* word) {
  for (std::size_t i = 0; i < bits.size(); i += 8) {
    std::uint64_t eight = 0;
    if (i + 8 <= bits.size()) {
      std::memcpy(&eight, &bits[i], 8);
    } else {
      std::memcpy(&eight, &bits[i], bits.size() - i);
    }
    word[i / 8] = static_cast<std::uint8_t>(eight * 0x8040201008040201 >> 56);
  }
}

std::size_t WordLayout::stride() const {
  if (is_packed()) return bytes_for(bits_) * 8;
  if (format_ == Format::bytes) return bits_ * 8;
  return format_ == Format::text ? (bits_ + 1) * 8 : bits_;
}

std::size_t WordLayout::least_words() const {
  if (format_ == Format::ptb64) return kGroup;
  return stride() % 8 == 0 ? 1 : 8;
}

std::size_t WordLayout::block_words(std::size_t granule) const {
  constexpr std::size_t kBlockBits = std::size_t{1} << 21;
  const std::size_t least = std::max(least_words(), granule);
  return std::max<std::size_t>(kBlockBits / stride() / least, 1) * least;
}

void WordLayout::to_packed(std::span<std::uint8_t> file, std::size_t words, std::uint8_t* packed) const {
  const std::size_t bytes = bytes_for(bits_);
  if (format_ == Format::ptb64) {
    for (std::size_t w = 0; w < words; w += kGroup)
      unslice_group(&file[w * bits_ / 8], bits_, packed + w * bytes);
  } else if (format_ == Format::bytes) {
    for (std::size_t w = 0; w < words; ++w) pack_bits(file.subspan(w * bits_, bits_), packed + w * bytes);
  } else {
    if (is_lowest_bit_first()) reverse_bits_of_bytes(file);
    for (std::size_t w = 0; w < words && !is_packed(); ++w)
      read_bits(file.data(), w * bits_, bits_, packed + w * bytes);
  }
}

void WordLayout::from_packed(const std::uint8_t* packed, std::size_t words,
                             std::span<std::uint8_t> file) const {
  const std::size_t bytes = bytes_for(bits_);
  if (format_ == Format::ptb64) {
    for (std::size_t w = 0; w < words; w += kGroup)
      slice_group(packed + w * bytes, bits_, &file[w * bits_ / 8]);
  } else if (format_ == Format::bytes || format_ == Format::text) {
    const bool text = format_ == Format::text;
    for (std::size_t w = 0; w < words; ++w) {
      unpack_bits(packed + w * bytes, bits_, text ? '0' : 0, &file[w * stride() / 8]);
      if (text) file[w * stride() / 8 + bits_] = '\n';
    }
  } else {
    std::ranges::fill(file, 0);
    for (std::size_t w = 0; w < words; ++w) append_bits(packed + w * bytes, bits_, file.data(), w * stride());
    if (is_lowest_bit_first()) reverse_bits_of_bytes(file);
  }
}

}  // namespace tannery::detail
