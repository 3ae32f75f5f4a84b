// The largest inputs that Tannery takes. docs/codes.md lists them for users.
#pragma once

#include <tannery/tannery.hpp>

#include <cstdint>

#include "base/lists.hpp"

namespace tannery::detail {

inline constexpr Index kMaxVariables = 1 << 24;
inline constexpr Index kMaxEdges = 1 << 27;
inline constexpr Index kMaxInnerLength = 1024;
/// The distance of an inner matrix takes 2^e steps, for the smaller e of its dimension and its redundancy.
inline constexpr Index kMaxEnumeratedDimension = 28;

// For the file of a code. They bound the time and the memory that a small compressed file can claim.
inline constexpr std::uint64_t kMaxUnpackedBytes = std::uint64_t{1} << 31;
inline constexpr std::uint64_t kMaxDenseEntries = std::uint64_t{1} << 32;
inline constexpr Index kMaxFileVariables = 1 << 16;
inline constexpr Index kMaxLines = 1 << 28;
inline constexpr Index kMaxLineLength = 1 << 28;
/// Characters in a row without a digit from 1 to 9.
inline constexpr Index kMaxIdleText = 1 << 26;

/// The code is sound and can be decoded, but its rank and its encoder are out of reach.
class TooLargeToEncode : public Error {
 public:
  using Error::Error;
};

}  // namespace tannery::detail
