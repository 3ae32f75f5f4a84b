#include "simulate/soft_words.hpp"

#include "batch/workers.hpp"

namespace tannery::detail {

std::size_t soft_words_worth_a_call(std::size_t word_bytes, std::size_t threads) {
  constexpr std::size_t kMostBytes = std::size_t{32} << 20;  // for each thread
  const std::size_t fit = std::max<std::size_t>(kMostBytes * threads / word_bytes, 1);
  return fit < 64 ? std::bit_floor(fit) : std::min(words_worth_a_call(word_bytes, threads), fit / 64 * 64);
}

void send_as(SoftFormat format, const GaussianChannel& channel, std::span<const std::uint8_t> words,
             std::uint64_t first, std::span<std::uint8_t> memory) {
  if (holds_floats(format)) return channel.send(words, first, values_in<float>(memory));
  channel.send(words, first, values_in<std::int8_t>(memory));
  if (format == SoftFormat::u8) make_unsigned(memory);
}

}  // namespace tannery::detail
