#pragma once

#include <tannery/tannery.hpp>

#include <cstdint>

namespace tannery::detail {

inline std::size_t value_bytes(SoftType type) { return type == SoftType::f32 ? sizeof(float) : 1; }

/// The buffers of one call, already checked. All but the first two may be null.
struct DecodeCall {
  const std::uint8_t* received;  ///< packed words, or the bytes of the soft values
  std::uint8_t* decoded;
  std::size_t words;
  WordStatus* status = nullptr;
  std::uint8_t* nearest = nullptr;
  const std::uint8_t* erasures = nullptr;
  const std::uint8_t* syndromes = nullptr;
  const SoftValues* soft = nullptr;
};

/// Soft values with a NaN. Whoever passed them on can say where it lies in a larger whole.
class NotANumber : public Error {
 public:
  NotANumber(std::uint64_t in_word, std::size_t at_position);
  /// The first in the values.
  static NotANumber among(const SoftValues& values, std::size_t length);

  std::uint64_t word;
  std::size_t position;
};

}  // namespace tannery::detail
