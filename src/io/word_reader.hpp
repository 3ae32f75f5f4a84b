#pragma once

#include <optional>
#include <vector>

#include "io/text_reader.hpp"
#include "io/unpacked_bits.hpp"
#include "io/word_format.hpp"

namespace tannery::detail {

/// What a word file holds, which decides what becomes of bits outside its words.
enum class Content {
  words,            ///< padding and spare bits are ignored
  syndromes,        ///< the same
  messages,         ///< a set one is an error, since it would be lost
  padded_messages,  ///< the same, but a last message that is short is filled with zeros
};

inline std::string_view noun_of(Content content) {
  if (content == Content::words) return "word";
  return content == Content::syndromes ? "syndrome" : "message";
}

/// Reads a word file of any format as packed words, in bounded memory.
class WordReader {
 public:
  /// If the file's size is known and wrong, this throws at once.
  WordReader(InputFile& file, WordLayout layout, Content content);

  /// Fills `packed`, which has room for a multiple of the layout's least_words(), and returns how many words
  /// it read. Padding bits come out as 0. With a `granule`, a slow pipe gives the multiple of that many words
  /// that has come; otherwise fewer than fit mean the end.
  std::size_t read(std::span<std::uint8_t> packed, std::size_t granule = 0);
  [[nodiscard]] bool ended() const { return ended_; }
  /// Whether what it has read as `packed` is plainly a byte for each bit.
  [[nodiscard]] bool seems_unpacked() const { return unpacked_.plain(); }

 private:
  [[nodiscard]] std::string_view noun() const { return noun_of(content_); }
  void check_size(std::uint64_t bytes) const;
  void note_words();
  std::size_t read_binary(std::uint8_t* packed, std::size_t wanted);
  std::size_t read_text(TextReader& text, std::uint8_t* packed, std::size_t wanted);
  void check_values(std::span<const std::uint8_t> block) const;
  void check_spare_bits(std::uint8_t last_byte, std::size_t spare) const;

  InputFile& file_;
  WordLayout layout_;
  Content content_;
  std::optional<TextReader> text_;
  UnpackedBits unpacked_;
  std::vector<std::uint8_t> block_;
  std::uint64_t words_read_ = 0;
  bool ended_ = false;
  std::size_t granule_ = 0;  // of the present read
  WaitUntil patience_;
};

}  // namespace tannery::detail
