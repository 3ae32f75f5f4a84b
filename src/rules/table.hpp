// A decoding rule, and the table of all of them. A new one needs its own file, its test and a row in
// rule.cpp.
#pragma once

#include <tannery/tannery.hpp>

#include <functional>
#include <span>
#include <string_view>

#include "code/tanner_code.hpp"
#include "engine/batch.hpp"

namespace tannery::detail {

/// Decodes the lanes of the batch that it was made for. Each lane that it marks neither failed, deferred nor
/// parked has had every constraint checked since it last changed.
using BatchRule = std::function<void()>;
/// Holds what workers share, and makes one worker's BatchRule. The code outlives it.
using Rule = std::function<BatchRule(Batch&)>;

/// The inner codes that a rule works with.
enum class Suits { any, parity, correcting };

/// The options that only some rules take.
enum Takes : unsigned { kTakesDelta = 1, kTakesSearch = 2, kTakesVoteRadius = 4 };

struct AlgorithmEntry {
  Algorithm algorithm;
  std::string_view name;
  std::string_view about;
  Suits suits;
  unsigned takes;
  Rule (*prepare)(const TannerCode&, const DecoderOptions&);

  [[nodiscard]] bool works_with(const InnerCode& inner) const {
    return suits == Suits::any || (suits == Suits::parity ? inner.is_parity() : inner.radius() > 0);
  }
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

/// A default limit that is `at_4096` up to n = 4096 and grows with log n from there.
Index limit_for_length(Index at_4096, Index length);

Rule prepare_deterministic(const TannerCode& code, const DecoderOptions& options);
Rule prepare_randomized(const TannerCode& code, const DecoderOptions& options);
Rule prepare_iterated(const TannerCode& code, const DecoderOptions& options);
Rule prepare_parallel_flip(const TannerCode& code, const DecoderOptions& options);
Rule prepare_sipser_spielman(const TannerCode& code, const DecoderOptions& options);
Rule prepare_dowling_gao(const TannerCode& code, const DecoderOptions& options);
Rule prepare_zhou_guo(const TannerCode& code, const DecoderOptions& options);
Rule prepare_viderman(const TannerCode& code, const DecoderOptions& options);
Rule prepare_gallager_b(const TannerCode& code, const DecoderOptions& options);
Rule prepare_gradient(const TannerCode& code, const DecoderOptions& options);
Rule prepare_min_sum(const TannerCode& code, const DecoderOptions& options);

/// Viderman's threshold, ceil((2 delta - 1) degree).
Index marks_needed(Fraction delta, Index degree);

}  // namespace tannery::detail
