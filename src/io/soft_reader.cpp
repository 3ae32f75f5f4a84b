#include "io/soft_reader.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

#include "base/text.hpp"

namespace tannery::detail {
namespace {

static_assert(std::endian::native == std::endian::little && std::numeric_limits<float>::is_iec559);

constexpr std::string_view kNumpyMark = "\x93NUMPY";

[[noreturn]] void refuse_npy(const InputFile& file) {
  fail("{}: this is a .npy file, whose header would be read as values; write the array with tofile()",
       file.name());
}

/// Also with a plus. A number beyond a float's range keeps its sign.
std::optional<float> parse_soft_value(std::string_view token) {
  using Limits = std::numeric_limits<float>;
  if (token.starts_with('+') && !token.starts_with("+-")) token.remove_prefix(1);
  const std::optional<double> value = parse_real(token);
  if (!value || std::isnan(*value)) return std::nullopt;
  const double size = std::abs(*value);
  if (size == 0) return static_cast<float>(*value);
  const float near =
      size >= 0x1.ffffffp127 ? Limits::infinity() : std::max(static_cast<float>(size), Limits::denorm_min());
  return *value < 0 ? -near : near;
}

/// 0, 1, 2 and so on, as pandas writes above a table.
bool are_column_numbers(std::span<const float> values) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (values[i] != static_cast<float>(i)) return false;
  }
  return values.size() > 4;
}

}  // namespace

SoftReader::SoftReader(InputFile& file, SoftFormat format, std::size_t length)
    : file_(file), format_(format), length_(length) {
  constexpr std::size_t kLongestValue = 64;
  constexpr std::size_t kLongestComment = std::size_t{1} << 16;
  const std::optional<std::uint64_t> size = file.size();
  if (size && file.starts_with(kNumpyMark)) refuse_npy(file);
  if (format == SoftFormat::text) {
    text_.emplace(file, length * kLongestValue + kLongestComment);
  } else if (size) {
    check_size(*size);
  }
}

void SoftReader::check_size(std::uint64_t bytes) const {
  if (bytes % word_bytes() == 0) return;
  fail("{}: word {} is cut off after {} of its {} bytes; are the code and --soft {} right?", file_.name(),
       grouped(bytes / word_bytes()), grouped(bytes % word_bytes()), grouped(word_bytes()), name(format_));
}

/// Characters are all positive as i8, so text would pass for the zero word.
void SoftReader::check_start(std::span<const std::uint8_t> bytes) const {
  constexpr std::size_t kEnough = 256;
  const std::string_view start(reinterpret_cast<const char*>(bytes.data()), std::min(bytes.size(), kEnough));
  if (start.starts_with(kNumpyMark)) refuse_npy(file_);
  if (start.size() == kEnough && start.find_first_not_of("0123456789.+-eE,; \t\r\n") == std::string::npos &&
      start.find('-') != std::string::npos && start.find_first_of(" \t\n,;") != std::string::npos &&
      std::ranges::all_of(split(start.substr(0, start.find_last_of(" \t\n,;")), " \t\r\n,;"),
                          [](std::string_view token) { return parse_soft_value(token).has_value(); })) {
    fail("{}: it holds numbers as text, not {} values; give --soft text", file_.name(), name(format_));
  }
}

void SoftReader::check_numbers(std::span<const float> values) const {
  unsigned any = 0;
  for (const float value : values) any |= std::isnan(value) ? 1 : 0;  // without a branch, so in vectors
  if (any == 0) return;
  const auto at = static_cast<std::size_t>(
      std::ranges::find_if(values, [](float value) { return std::isnan(value); }) - values.begin());
  fail("{}: word {}, position {} is NaN; write 0 for an unknown bit, or is --soft f32 not the file's type?",
       file_.name(), grouped(words_read_ + at / length_), grouped(at % length_));
}

std::size_t SoftReader::read(std::span<std::uint8_t> memory, std::size_t granule) {
  constexpr std::chrono::milliseconds kMoment(20);  // that words which have come wait for more
  const std::size_t room = memory.size() / word_bytes();
  Until patience;
  std::size_t filled = 0;
  while (filled < room) {
    const std::span<std::uint8_t> rest = memory.first(room * word_bytes()).subspan(filled * word_bytes());
    const std::size_t unit = granule == 0 ? room - filled : std::min(granule, room - filled);
    const std::size_t got =
        text_ ? read_text(*text_, rest, unit, patience) : read_binary(rest, unit, patience);
    filled += got;
    if (got < unit) {
      ended_ = file_.ended();
      break;
    }
    if (!patience && !file_.size()) patience = std::chrono::steady_clock::now() + kMoment;
  }
  return filled;
}

std::size_t SoftReader::read_binary(std::span<std::uint8_t> memory, std::size_t unit, Until patience) {
  memory = memory.first(file_.read_some(memory, unit * word_bytes(), patience));
  if (words_read_ == 0) check_start(memory);
  if (file_.ended()) check_size(file_.bytes_read());
  if (format_ == SoftFormat::f32) check_numbers(values_in<const float>(memory));
  words_read_ += memory.size() / word_bytes();
  return memory.size() / word_bytes();
}

std::size_t SoftReader::read_text(TextReader& text, std::span<std::uint8_t> memory, std::size_t unit,
                                  Until patience) {
  for (std::size_t w = 0; w < unit; ++w, ++words_read_) {
    const std::optional<std::string_view> line = text.next_line(w == 0 ? patience : Until());
    if (!line) return w;
    parse_word(text, *line, values_in<float>(memory).subspan(w * length_, length_));
  }
  return unit;
}

void SoftReader::parse_word(const TextReader& text, std::string_view line, std::span<float> values) const {
  std::size_t count = 0;
  for (std::string_view token; !(token = take_token(line)).empty(); ++count) {
    const std::optional<float> value = parse_soft_value(token);
    if (!value) {
      text.fail_here("word {}, position {}: {} is not a number{}", grouped(words_read_), grouped(count),
                     excerpt(token), parse_real(token) ? "; write 0 for an unknown bit in place of NaN" : "");
    }
    if (count < length_) values[count] = *value;
  }
  if (count != length_) {
    text.fail_here("it has {}, but a word has {}, all on one line", counted(count, "value"),
                   grouped(length_));
  }
  if (words_read_ == 0 && are_column_numbers(values))
    text.fail_here("it numbers the columns; save the values without a header");
}

}  // namespace tannery::detail
