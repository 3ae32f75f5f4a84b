#include "io/text_reader.hpp"

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "code/limits.hpp"

namespace tannery::detail {
namespace {

constexpr std::size_t kBlockBytes = std::size_t{1} << 16;

/// A spreadsheet's error values start as a comment does, but stand for a damaged value.
std::string_view without_comment(std::string_view line) {
  const std::size_t start = std::min(line.find('#'), line.size());
  for (const std::string_view error : {"#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"}) {
    if (line.substr(start).starts_with(error)) return line;
  }
  return line.substr(0, start);
}

}  // namespace

TextReader::TextReader(InputFile& file, std::size_t max_line)
    : file_(&file), max_line_(max_line), block_(kBlockBytes) {}

TextReader::TextReader(ByteStream& stream)
    : stream_(&stream), max_line_(kMaxLineLength), block_(kBlockBytes) {}

bool TextReader::refill(WaitUntil patience) {
  const std::size_t unit = encoding_ == Encoding::unknown ? 4 : (encoding_ == Encoding::bytes ? 1 : 2);
  std::span<const std::uint8_t> bytes(
      block_.data(), file_ != nullptr ? file_->read_some(block_, unit, patience) : stream_->read(block_));
  if (bytes.empty()) return false;
  const auto skip_mark = [&](std::initializer_list<std::uint8_t> mark) {
    const bool marked = bytes.size() >= mark.size() && std::ranges::equal(mark, bytes.first(mark.size()));
    if (marked) bytes = bytes.subspan(mark.size());
    return marked;
  };
  if (encoding_ == Encoding::unknown) {
    encoding_ = Encoding::bytes;
    if (skip_mark({0xFF, 0xFE})) encoding_ = Encoding::utf16_little;
    if (skip_mark({0xFE, 0xFF})) encoding_ = Encoding::utf16_big;
    skip_mark({0xEF, 0xBB, 0xBF});
  }
  text_.erase(0, std::exchange(start_, 0));
  const std::size_t kept = text_.size();
  append_decoded(bytes);
  if (stream_ != nullptr) check_limits(std::string_view(text_).substr(kept));
  return true;
}

void TextReader::append_decoded(std::span<const std::uint8_t> bytes) {
  std::uint8_t special = encoding_ != Encoding::bytes || after_return_ ? 1 : 0;
  for (const std::uint8_t byte : bytes) special |= int{byte == 0} | int{byte == '\r'} | int{byte > 0x7F};
  if (special == 0) {
    text_.append(reinterpret_cast<const char*>(bytes.data()), bytes.size());
    return;
  }
  const std::size_t width = encoding_ == Encoding::bytes ? 1 : 2;
  if (bytes.size() % width != 0) fail("{}: its UTF-16 text ends in the middle of a character", name());
  const std::size_t low = encoding_ == Encoding::utf16_big ? 1 : 0;
  for (std::size_t i = 0; i < bytes.size(); i += width) {
    // No value is written outside ASCII, so of any other character the first byte in UTF-8 will do.
    const int high = width == 2 ? bytes[i + 1 - low] : 0;
    const int unit = high << 8 | bytes[i + low];
    const char c = static_cast<char>(high != 0 ? 0xE0 | high >> 4 : unit);
    if (c == '\0') fail("{}: this is binary data, not text", name());
    if (c == '\xA0' && (width == 2 || (text_.ends_with('\xC2')))) {  // a no-break space
      if (width == 1) text_.pop_back();
      text_ += ' ';
    } else if (unit == 0x2212 || unit == 0x2013) {  // the minus sign and the dash of a table that was typeset
      text_ += '-';
    } else if (c != '\n' || !after_return_) {
      text_ += c == '\r' ? '\n' : c;
      if (unit > 0x7F && (text_.ends_with("\u2212") || text_.ends_with("\u2013")))
        text_.replace(text_.size() - 3, 3, "-");
    }
    after_return_ = c == '\r';
  }
}

void TextReader::check_limits(std::string_view fresh) {
  const auto last = std::find_if(fresh.rbegin(), fresh.rend(), [](char c) { return c >= '1' && c <= '9'; });
  idle_ = (last == fresh.rend() ? idle_ : 0) + static_cast<std::uint64_t>(last - fresh.rbegin());
  if (idle_ > kMaxIdleText)
    fail("{}: it runs on past the limit of {} characters without a digit from 1 to 9", name(),
         grouped(kMaxIdleText));
  if (line_number_ > kMaxLines)
    fail("{}: it has more than the limit of {} lines", name(), grouped(kMaxLines));
}

std::string_view TextReader::opening() {
  while (text_.size() < kBlockBytes && refill()) {
  }
  std::string_view text = text_;
  text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
  return text;
}

std::string_view TextReader::whole_opening_lines() {
  opening();  // whose blanks at the start may be an empty cell
  return std::string_view(text_).substr(0, text_.size() < kBlockBytes ? text_.size() : text_.rfind('\n') + 1);
}

std::string TextReader::whole() {
  std::uint64_t commas = 0;
  std::size_t counted = 0;
  do {
    commas += static_cast<std::uint64_t>(std::ranges::count(std::string_view(text_).substr(counted), ','));
    counted = text_.size();
    if (commas > kMaxEdges + 2 * kMaxVariables || counted > kMaxIdleText + 64 * commas)
      fail("{}: it is longer than the file of any code within the limits", name());
  } while (refill());
  return std::move(text_);
}

std::optional<std::string_view> TextReader::next_raw_line(WaitUntil patience) {
  ++line_number_;
  std::size_t searched = 0;
  std::size_t end = 0;
  while ((end = text_.find('\n', start_ + searched)) == std::string::npos) {
    searched = text_.size() - start_;
    if (searched > max_line_) fail_here("it is longer than {} characters", grouped(max_line_));
    if (refill(patience)) continue;
    if (searched == 0 || (file_ != nullptr && !file_->ended())) {
      --line_number_;
      return std::nullopt;
    }
    text_ += '\n';
  }
  const std::size_t start = std::exchange(start_, end + 1);
  return std::string_view(text_).substr(start, end - start);
}

std::optional<std::string_view> TextReader::next_line(WaitUntil patience) {
  const std::optional<std::string_view> line = next_cells(patience);
  if (!line) return std::nullopt;
  if (const std::string_view fault = separator_fault(*line); !fault.empty()) fail_here("{}", fault);
  return trimmed(*line);
}

std::optional<std::string_view> TextReader::next_cells(WaitUntil patience) {
  while (std::optional<std::string_view> line = next_raw_line(patience)) {
    *line = without_comment(*line);
    const std::string_view values = trimmed(*line);
    if (values.empty() || values.starts_with('%')) continue;
    if (!seen_values_ && is_title(values)) {
      if (title_.empty()) title_ = excerpt(values);
      last_title_ = line->substr(0, kBlockBytes * 16);
      continue;
    }
    seen_values_ = true;
    return line;
  }
  if (!seen_values_ && !title_.empty()) fail("{}: it has no values, only text such as {}", name(), title_);
  return std::nullopt;
}

void TextReader::parse_bits(std::string_view line, std::vector<std::uint8_t>& bits) const {
  try {
    parse_bit_line(line, bits);
  } catch (const Error& error) {
    fail_here("{}", error.what());
  }
}

}  // namespace tannery::detail
