#pragma once

#include <tannery/tannery.hpp>

#include <cstdint>

namespace tannery::detail {

/// The buffers of one call with packed words, already checked.
struct DecodeCall {
  const std::uint8_t* received;
  std::uint8_t* decoded;
  WordStatus* status;            ///< may be null
  const std::uint8_t* erasures;  ///< may be null
  std::size_t words;
};

}  // namespace tannery::detail
