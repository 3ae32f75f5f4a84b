// Radford Neal's binary parity-check file.
#pragma once

#include <string_view>

#include "io/arrays/matrix_choice.hpp"
#include "io/byte_stream.hpp"

namespace tannery::detail {

/// 0x5080, as the file's first little-endian int32.
inline constexpr std::string_view kPchkMark("\x80\x50\0\0", 4);

void read_pchk(ByteStream& stream, MatrixChoice& choice);

}  // namespace tannery::detail
