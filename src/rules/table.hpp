// The table of all the rules. A new one needs its own file, its test and a row in table.cpp.
#pragma once

#include <tannery/tannery.hpp>

#include <array>
#include <span>
#include <string_view>

#include "code/tanner_code.hpp"

namespace tannery::detail {

struct Rule;

/// The codes that a rule works with. `grid` needs an inner code that corrects errors too.
enum class Suits { any, parity, correcting, grid, spielman };

/// The options that only some rules take.
enum Takes : unsigned { kTakesDelta = 1, kTakesSearch = 2, kTakesVoteRadius = 4 };

struct AlgorithmEntry {
  Algorithm algorithm;
  std::string_view name;
  std::string_view about;
  Suits suits;
  unsigned takes;
  /// For hard bits. Null if it needs soft values.
  Rule (*prepare)(const TannerCode&, const DecoderOptions&);
  /// Null if it uses only the signs of those.
  Rule (*prepare_soft)(const TannerCode&, const DecoderOptions&) = nullptr;

  [[nodiscard]] bool works_with(const TannerCode& code) const;
};

std::span<const AlgorithmEntry> algorithms();
const AlgorithmEntry& entry_of(Algorithm algorithm);

inline constexpr std::array kFailureChoices = {OnFailure::received, OnFailure::attempt};
inline std::string_view failure_name(OnFailure what) {
  return what == OnFailure::received ? "received" : "attempt";
}

Algorithm strongest_for(const InnerCode& inner);

/// Throws if one of the chosen algorithms does not suit the code, or none has a use for an option.
void check_options(const TannerCode& code, const DecoderOptions& options, std::span<const Algorithm> chosen);

/// The options, less those that their algorithm has no use for.
DecoderOptions without_unused(DecoderOptions options);

/// Viderman's threshold, ceil((2 delta - 1) degree).
Index marks_needed(Fraction delta, Index degree);

}  // namespace tannery::detail
