#include "simulate/soft_words.hpp"

namespace tannery::detail {

void send_as(SoftFormat format, const GaussianChannel& channel, std::span<const std::uint8_t> words,
             std::uint64_t first, std::span<std::uint8_t> memory) {
  if (holds_floats(format)) return channel.send(words, first, values_in<float>(memory));
  channel.send(words, first, values_in<std::int8_t>(memory));
  if (format == SoftFormat::u8) make_unsigned(memory);
}

}  // namespace tannery::detail
