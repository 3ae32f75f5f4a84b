// The one place that turns a text file's bytes into lines: byte-order marks, UTF-16, any line ending, blank
// lines, comments and titles are all dealt with here.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"
#include "io/byte_stream.hpp"
#include "io/input_file.hpp"
#include "io/tokens.hpp"

namespace tannery::detail {

class TextReader {
 public:
  /// A line longer than `max_line` is an error, which bounds the memory.
  explicit TextReader(InputFile& file, std::size_t max_line = std::size_t{1} << 28);
  /// For the file of a code. It may be far larger unpacked than it looks, so the limits on its text apply.
  explicit TextReader(ByteStream& stream);

  /// The first 64 KiB or so, from the first character that is not blank. Only before any
  /// line is read.
  std::string_view opening();
  /// The same without a last line that goes on past it.
  std::string_view whole_opening_lines();
  /// All the text of a .tanner file, whose commas tell how large a code it holds. Only before any line is
  /// read.
  std::string whole();

  /// The next line that holds values, valid until the next call; empty at the end, or if patience runs out.
  std::optional<std::string_view> next_line(WaitUntil patience = {});
  /// The same with the separators at its start, and with none of them checked.
  std::optional<std::string_view> next_cells(WaitUntil patience = {});
  /// The next line, whatever it holds.
  std::optional<std::string_view> next_raw_line(WaitUntil patience = {});

  [[nodiscard]] const std::string& name() const { return file_ != nullptr ? file_->name() : stream_->name(); }
  /// The last title that was skipped, or its start.
  [[nodiscard]] const std::string& last_title() const { return last_title_; }
  /// Of the line last returned, from 1.
  [[nodiscard]] std::uint64_t line_number() const { return line_number_; }

  template <class... Args>
  [[noreturn]] void fail_here(fmt::format_string<Args...> message, Args&&... args) const {
    fail("{}: line {}: {}", name(), line_number_, fmt::format(message, std::forward<Args>(args)...));
  }

  /// parse_bit_line(), with errors that name this line.
  void parse_bits(std::string_view line, std::vector<std::uint8_t>& bits) const;

 private:
  enum class Encoding { unknown, bytes, utf16_little, utf16_big };

  bool refill(WaitUntil patience = {});
  void append_decoded(std::span<const std::uint8_t> bytes);
  void check_limits(std::string_view fresh);

  InputFile* file_ = nullptr;  // one of these two
  ByteStream* stream_ = nullptr;
  std::size_t max_line_;
  Encoding encoding_ = Encoding::unknown;
  std::vector<std::uint8_t> block_;
  std::string text_;  // decoded, with every line ending as \n
  std::size_t start_ = 0;
  bool after_return_ = false;
  std::uint64_t line_number_ = 0;
  bool seen_values_ = false;
  std::string title_;
  std::string last_title_;
  std::uint64_t idle_ = 0;  // characters since the last digit from 1 to 9
};

}  // namespace tannery::detail
