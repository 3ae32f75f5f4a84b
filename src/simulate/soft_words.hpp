// Words of soft values in memory, of a type that is known only at run time.
#pragma once

#include "io/soft_format.hpp"
#include "simulate/gaussian_channel.hpp"

namespace tannery::detail {

/// GaussianChannel::send() into memory of this format.
void send_as(SoftFormat format, const GaussianChannel& channel, std::span<const std::uint8_t> words,
             std::uint64_t first, std::span<std::uint8_t> memory);

}  // namespace tannery::detail
