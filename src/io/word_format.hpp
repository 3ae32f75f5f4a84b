// The layouts of word files. Everything inside Tannery is `packed`.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

namespace tannery::detail {

enum class Format { packed, packed_lsb, stream, stream_lsb, bytes, text, ptb64 };

inline constexpr std::array kFormats = {Format::packed,     Format::packed_lsb, Format::stream,
                                        Format::stream_lsb, Format::bytes,      Format::text,
                                        Format::ptb64};

std::string_view name(Format format);
/// No name at all means `packed`. Throws on a wrong one.
Format format_named(std::string_view text);

/// Words of one length in one format.
class WordLayout {
 public:
  /// Every format holds a whole number of bytes for this many words.
  static constexpr std::size_t kGroup = 64;

  WordLayout(Format format, std::size_t bits) : format_(format), bits_(bits) {}

  [[nodiscard]] Format format() const { return format_; }
  [[nodiscard]] std::size_t bits() const { return bits_; }
  [[nodiscard]] bool is_stream() const { return format_ == Format::stream || format_ == Format::stream_lsb; }
  /// Whether the file's bytes are the packed words, but perhaps for the order of bits in a byte.
  [[nodiscard]] bool is_packed() const {
    return format_ == Format::packed || format_ == Format::packed_lsb || (is_stream() && bits_ % 8 == 0);
  }
  [[nodiscard]] bool is_lowest_bit_first() const {
    return format_ == Format::packed_lsb || format_ == Format::stream_lsb;
  }

  /// The bits that one word takes in a file, padding and line end included.
  [[nodiscard]] std::size_t stride() const;
  /// The fewest words that take whole bytes of a file: 1, 8 or kGroup.
  [[nodiscard]] std::size_t least_words() const;
  /// How many words to convert at a time: about what the cache holds, and a multiple of that and of
  /// `granule`.
  [[nodiscard]] std::size_t block_words(std::size_t granule = 1) const;

  /// Conversions of `words` words that start at a byte of the file; for ptb64, whole groups. Text is only
  /// written here, and `bytes` must hold 0s and 1s. If is_packed(), to_packed works in place: `file` is
  /// `packed`.
  void to_packed(std::span<std::uint8_t> file, std::size_t words, std::uint8_t* packed) const;
  void from_packed(const std::uint8_t* packed, std::size_t words, std::span<std::uint8_t> file) const;

 private:
  Format format_;
  std::size_t bits_;
};

void reverse_bits_of_bytes(std::span<std::uint8_t> bytes);

/// Packs one word from a byte a bit.
void pack_bits(std::span<const std::uint8_t> bits, std::uint8_t* word);

}  // namespace tannery::detail
