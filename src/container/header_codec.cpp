#include "container/header_codec.hpp"

#include <cstring>

#include "base/error.hpp"
#include "container/frame_codes.hpp"
#include "container/wear.hpp"

namespace tannery::detail {
namespace {

/// A header's message. In every version it starts with the checksum of its other bytes, and the version.
using HeaderMessage = std::array<std::uint8_t, (21 * 21 + 7) / 8>;

/// Calls `use(place, size, field)` for each field of the copy's version. They are little-endian.
template <class Use>
void for_each_field(HeaderCodec::Copy& copy, std::uint8_t& last, Use use) {
  FrameHeader& header = copy.header;
  use(8, 1, header.version);
  use(11, 1, header.code);
  use(12, 1, last);
  use(16, 4, header.body_bytes);
  use(20, 4, header.length);
  use(24, 8, header.offset);
  use(32, 8, header.checksum);
  use(40, 8, header.chain);
  if (header.version == 1) {
    use(9, 1, copy.number);
    use(10, 1, header.cargo);
  } else {
    use(9, 2, copy.number);
    use(13, 3, header.file);
    use(48, 4, header.description_length);
  }
}

std::uint64_t own_checksum(const HeaderMessage& message) {
  return checksum_of(std::span(message).subspan(kChecksumBytes));
}

HeaderMessage message_of(HeaderCodec::Copy copy) {
  HeaderMessage message{};
  std::uint8_t last = copy.header.last ? 1 : 0;
  for_each_field(copy, last, [&](std::size_t place, std::size_t size, const auto& field) {
    std::memcpy(&message[place], &field, size);
  });
  const std::uint64_t checksum = own_checksum(message);
  std::memcpy(message.data(), &checksum, kChecksumBytes);
  return message;
}

}  // namespace

std::uint64_t key_of(const FrameHeader& header) { return own_checksum(message_of({header, 0})); }

HeaderCodec::HeaderCodec()
    : code_(own_code(1)),
      encoder_(code_, {.threads = 1, .isa = Isa::portable}),
      decoder_(code_, {.algorithm = Algorithm::iterated, .threads = 1}) {}

const HeaderCodec& HeaderCodec::shared() {
  static const HeaderCodec codec;
  return codec;
}

std::vector<StoredHeader> HeaderCodec::encode(const FrameHeader& header, std::size_t count) const {
  constexpr std::size_t kWordBytes = kHeaderBytes - kMarkBytes;
  std::vector<std::uint8_t> messages;
  for (std::size_t number = 0; number < count; ++number)
    std::ranges::copy(message_of({header, number}), std::back_inserter(messages));
  std::vector<std::uint8_t> words(count * kWordBytes);
  encoder_.encode(messages, words);
  std::vector<StoredHeader> copies(count);
  for (std::size_t number = 0; number < count; ++number) {
    std::memcpy(copies[number].data(), &kHeaderMark, kMarkBytes);
    std::memcpy(&copies[number][kMarkBytes], &words[number * kWordBytes], kWordBytes);
  }
  return copies;
}

std::optional<HeaderCodec::Copy> HeaderCodec::decode(StoredHeader stored) const {
  const auto word = std::span(stored).subspan(kMarkBytes);
  decoder_.decode(word, word);
  HeaderMessage message{};
  encoder_.extract(word, message);
  if (load_64(message.data()) != own_checksum(message)) return std::nullopt;
  Copy copy{};
  std::uint8_t last = 0;
  for_each_field(copy, last, [&](std::size_t place, std::size_t size, auto& field) {
    std::memcpy(&field, &message[place], size);
  });
  copy.header.last = last != 0;
  if (copy.header.version > kContainerVersion) {
    fail(
        "it has version {} of the protected format, and this Tannery reads up to version {}; upgrade Tannery",
        copy.header.version, kContainerVersion);
  }
  return copy.header.version != 0 ? std::optional(copy) : std::nullopt;
}

}  // namespace tannery::detail
