// Words of soft values in memory, of a type that is known only at run time.
#pragma once

#include "io/soft_format.hpp"
#include "simulate/gaussian_channel.hpp"

namespace tannery::detail {

/// As words_worth_a_call(), for soft words, which are 8 or 32 times as large. It is a multiple of 64, or else
/// a power of two.
std::size_t soft_words_worth_a_call(std::size_t word_bytes, std::size_t threads);

/// GaussianChannel::send() into memory of this format.
void send_as(SoftFormat format, const GaussianChannel& channel, std::span<const std::uint8_t> words,
             std::uint64_t first, std::span<std::uint8_t> memory);

}  // namespace tannery::detail
