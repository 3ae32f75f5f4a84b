#include "io/word_reader.hpp"

#include <algorithm>

#include "base/packed.hpp"
#include "base/text.hpp"

namespace tannery::detail {

WordReader::WordReader(InputFile& file, WordLayout layout, Content content)
    : file_(file), layout_(layout), content_(content) {
  const Format format = layout.format();
  if (content == Content::padded_messages && (format == Format::text || format == Format::ptb64)) {
    fail("--pad does not suit --format {}; arbitrary bytes go in as --format stream", name(format));
  }
  constexpr std::size_t kLongestValue = 32;
  constexpr std::size_t kLongestComment = std::size_t{1} << 16;
  if (format == Format::text) {
    text_.emplace(file, layout.bits() * kLongestValue + kLongestComment);
  } else if (const std::optional<std::uint64_t> size = file.size()) {
    check_size(*size);
  }
}

void WordReader::check_size(std::uint64_t bytes) const {
  if (content_ == Content::padded_messages) return;
  const bool sliced = layout_.format() == Format::ptb64;
  const std::size_t unit = layout_.stride() * (sliced ? WordLayout::kGroup : 1);
  if (bytes * 8 % unit < 8) return;
  std::string units = fmt::format("{}-byte {}s", grouped(unit / 8), noun());
  if (sliced) units = fmt::format("{}-byte groups of 64 {}s", grouped(unit / 8), noun());
  if (layout_.is_stream()) units = fmt::format("{}-bit {}s", grouped(unit), noun());
  std::string_view advice;
  if (content_ == Content::messages) advice = " Any other data needs --format stream --pad";
  if (content_ == Content::words && bytes % layout_.bits() == 0) advice = " Soft values need --soft";
  fail("{}: {} bytes is not a whole number of {}; is --format {} right?{}", file_.name(), grouped(bytes),
       units, name(layout_.format()), advice);
}

/// Words that have come wait only a moment for more.
void WordReader::note_words() {
  constexpr std::chrono::milliseconds kMoment(20);
  if (granule_ != 0 && !patience_) patience_ = std::chrono::steady_clock::now() + kMoment;
}

std::size_t WordReader::read(std::span<std::uint8_t> packed, std::size_t granule) {
  granule_ = granule;
  patience_.reset();
  const std::size_t bytes = bytes_for(layout_.bits());
  const std::size_t room = packed.size() / bytes;
  std::size_t filled = 0;
  while (filled < room) {
    const std::size_t wanted =
        std::min(room - filled, layout_.block_words(std::max<std::size_t>(granule, 1)));
    std::uint8_t* const first = &packed[filled * bytes];
    const std::size_t got = text_ ? read_text(*text_, first, wanted) : read_binary(first, wanted);
    for (std::size_t w = 0; w < got && layout_.bits() % 8 != 0; ++w) {
      if (content_ >= Content::messages && has_padding_set(first + w * bytes, layout_.bits())) {
        fail(
            "{}: message {} has a padding bit set, past its {} bits, which would be lost; arbitrary bytes go "
            "in as "
            "--format stream --pad",
            file_.name(), words_read_ + w, layout_.bits());
      }
      clear_padding(first + w * bytes, layout_.bits());
    }
    filled += got;
    words_read_ += got;
    ended_ = got < wanted && file_.ended();
    if (got < wanted) break;
  }
  return filled;
}

std::size_t WordReader::read_binary(std::uint8_t* packed, std::size_t wanted) {
  const std::size_t stride = layout_.stride();
  const std::size_t size = wanted * stride / 8;
  if (!layout_.is_packed()) block_.resize(size);
  const std::span<std::uint8_t> block(layout_.is_packed() ? packed : block_.data(), size);
  const std::size_t unit = granule_ == 0 ? size : granule_ * stride / 8;
  std::size_t got = 0;
  while (got < size) {
    const std::size_t more = file_.read_some(block.subspan(got), std::min(unit, size - got), patience_);
    if (more == 0) break;
    got += more;
    note_words();
  }
  std::size_t words = got * 8 / stride;
  if (file_.ended()) check_size(file_.bytes_read());
  if (const std::size_t spare = got * 8 % stride; spare != 0 && content_ == Content::padded_messages) {
    std::ranges::fill(block.subspan(got), 0);
    ++words;
  } else if (spare != 0 && content_ == Content::messages) {
    check_spare_bits(block[got - 1], spare);
  }
  if (layout_.format() == Format::bytes) check_values(block.first(got));
  if (layout_.format() == Format::packed) unpacked_.look_at(block.first(got));
  layout_.to_packed(block, words, packed);
  return words;
}

void WordReader::check_values(std::span<const std::uint8_t> block) const {
  std::uint8_t all = 0;
  for (const std::uint8_t value : block) all |= value;
  if (all <= 1) return;
  const auto bad = std::ranges::find_if(block, [](std::uint8_t value) { return value > 1; });
  fail("{}: byte {} is {}, not 0 or 1; {}", file_.name(),
       grouped(file_.bytes_read() - static_cast<std::uint64_t>(block.end() - bad)), *bad,
       *bad == '0' || *bad == '1' ? "is this --format text?"
                                  : "if these are soft values, decode takes them with --soft");
}

void WordReader::check_spare_bits(std::uint8_t last_byte, std::size_t spare) const {
  if (layout_.is_lowest_bit_first()) reverse_bits_of_bytes({&last_byte, 1});
  if (last_byte % (1U << spare) == 0) return;
  fail("{}: a bit is set in the {} after the last whole message, and would be lost; use --pad", file_.name(),
       spare);
}

std::size_t WordReader::read_text(TextReader& text, std::uint8_t* packed, std::size_t wanted) {
  for (std::size_t w = 0; w < wanted; ++w) {
    const std::optional<std::string_view> line = text.next_line(patience_);
    if (!line) return w;
    note_words();
    text.parse_bits(*line, block_);
    if (block_.size() != layout_.bits())
      text.fail_here("it has {} bits, but a {} has {}", block_.size(), noun(), layout_.bits());
    pack_bits(block_, packed + w * bytes_for(layout_.bits()));
  }
  return wanted;
}

}  // namespace tannery::detail
