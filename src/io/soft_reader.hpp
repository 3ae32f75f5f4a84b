#pragma once

#include <optional>

#include "io/soft_format.hpp"
#include "io/text_reader.hpp"

namespace tannery::detail {

/// Reads a file of soft values in whole words, in bounded memory. It lets no NaN through.
class SoftReader {
 public:
  /// If the file's size is known and wrong, this throws at once.
  SoftReader(InputFile& file, SoftFormat format, std::size_t length);

  /// Fills `memory`, which is aligned for the values, and returns how many words it read. With a `granule`, a
  /// slow pipe gives the multiple of that many words that has come; otherwise fewer than fit mean the end.
  std::size_t read(std::span<std::uint8_t> memory, std::size_t granule = 0);
  [[nodiscard]] bool ended() const { return ended_; }

 private:
  using Until = std::optional<std::chrono::steady_clock::time_point>;

  [[nodiscard]] std::size_t word_bytes() const { return length_ * value_bytes(format_); }
  void check_size(std::uint64_t bytes) const;
  void check_start(std::span<const std::uint8_t> bytes) const;
  void check_numbers(std::span<const float> values) const;
  std::size_t read_binary(std::span<std::uint8_t> memory, std::size_t unit, Until patience);
  std::size_t read_text(TextReader& text, std::span<std::uint8_t> memory, std::size_t unit, Until patience);
  void parse_word(const TextReader& text, std::string_view line, std::span<float> values) const;

  InputFile& file_;
  SoftFormat format_;
  std::size_t length_;
  std::optional<TextReader> text_;
  std::uint64_t words_read_ = 0;
  bool ended_ = false;
};

}  // namespace tannery::detail
