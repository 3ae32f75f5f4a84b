#pragma once

#include <array>
#include <string_view>

namespace tannery::detail {

/// A construction with seed 0 and the earliest message positions. Users store words of these codes, so an
/// entry must never change.
struct BuiltInCode {
  std::string_view name;
  std::string_view graph;
  std::string_view inner;
  std::string_view about;  ///< with the radius that is proved for `auto`
};

inline constexpr std::array kBuiltInCodes = {
    BuiltInCode{"expander-4096", "grid:d=64,c=3", "ebch:64,51", "rate 0.39, corrects any 17 errors"},
    BuiltInCode{"expander-16384", "grid:d=128,c=3", "ebch:128,113", "rate 0.65, corrects any 17 errors"},
    BuiltInCode{"product-1024", "grid:d=32,c=2", "ehamming:32,26", "rate 0.66, corrects any 7 errors"},
    BuiltInCode{"product-4096", "grid:d=64,c=2", "ebch:64,45", "rate 0.49, corrects any 31 errors"},
    BuiltInCode{"product-65536", "grid:d=256,c=2", "ebch:256,239", "rate 0.87, corrects any 17 errors"},
    BuiltInCode{"ldpc-2048", "peg:n=2048,c=5,d=20", "parity", "rate 0.75"},
};

}  // namespace tannery::detail
