#include "rules/table.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "code/grid.hpp"
#include "code/spielman.hpp"

namespace tannery {
namespace detail {

// Each is in the file of its name, here or among the paper's algorithms.
Rule prepare_deterministic(const TannerCode& code, const DecoderOptions& options);
Rule prepare_randomized(const TannerCode& code, const DecoderOptions& options);
Rule prepare_iterated(const TannerCode& code, const DecoderOptions& options);
Rule prepare_parallel_flip(const TannerCode& code, const DecoderOptions& options);
Rule prepare_sipser_spielman(const TannerCode& code, const DecoderOptions& options);
Rule prepare_dowling_gao(const TannerCode& code, const DecoderOptions& options);
Rule prepare_zhou_guo(const TannerCode& code, const DecoderOptions& options);
Rule prepare_spielman(const TannerCode& code, const DecoderOptions& options);
Rule prepare_viderman(const TannerCode& code, const DecoderOptions& options);
Rule prepare_gallager_b(const TannerCode& code, const DecoderOptions& options);
Rule prepare_gradient(const TannerCode& code, const DecoderOptions& options);
Rule prepare_min_sum(const TannerCode& code, const DecoderOptions& options);
Rule prepare_soft_min_sum(const TannerCode& code, const DecoderOptions& options);
Rule prepare_sum_product(const TannerCode& code, const DecoderOptions& options);
Rule prepare_lp(const TannerCode& code, const DecoderOptions& options);
Rule prepare_chase(const TannerCode& code, const DecoderOptions& options);
Rule prepare_gmd(const TannerCode& code, const DecoderOptions& options);
Rule prepare_anchor(const TannerCode& code, const DecoderOptions& options);
Rule prepare_chen(const TannerCode& code, const DecoderOptions& options);
Rule prepare_zhou_guo_search(const TannerCode& code, const DecoderOptions& options);

namespace {

constexpr AlgorithmEntry kAlgorithms[] = {
    {Algorithm::automatic, "auto",
     "cheap rules first, and then the strongest that suit the code and its input", Suits::any, 0, nullptr},
    {Algorithm::deterministic, "deterministic", "the paper's Algorithms 1 to 4", Suits::correcting,
     kTakesDelta | kTakesSearch, prepare_deterministic},
    {Algorithm::randomized, "randomized", "the paper's Algorithm 5", Suits::correcting,
     kTakesDelta | kTakesSearch, prepare_randomized},
    {Algorithm::iterated, "iterated", "decode each constraint in turn", Suits::correcting, 0,
     prepare_iterated},
    {Algorithm::parallel_flip, "parallel-flip", "flip what most of its constraints vote against", Suits::any,
     0, prepare_parallel_flip},
    {Algorithm::sipser_spielman, "sipser-spielman", "the same for parity codes, one variable at a time",
     Suits::parity, 0, prepare_sipser_spielman},
    {Algorithm::dowling_gao, "dowling-gao", "flip what any constraint votes against", Suits::correcting,
     kTakesVoteRadius, prepare_dowling_gao},
    {Algorithm::zhou_guo, "zhou-guo", "flip at random, by votes that weigh more the surer they are",
     Suits::correcting, 0, prepare_zhou_guo},
    {Algorithm::viderman, "viderman", "for parity codes: erase the suspects, then solve for them",
     Suits::parity, kTakesDelta, prepare_viderman},
    {Algorithm::gallager_b, "gallager-b", "for parity codes: one-bit messages on the edges", Suits::parity, 0,
     prepare_gallager_b},
    {Algorithm::gradient, "gradient", "for parity codes: flip the variables of highest energy", Suits::parity,
     0, prepare_gradient},
    {Algorithm::min_sum, "min-sum", "for parity codes: layered offset min-sum", Suits::parity, 0,
     prepare_min_sum, prepare_soft_min_sum},
    {Algorithm::sum_product, "sum-product", "for parity codes: layered belief propagation, the strongest",
     Suits::parity, 0, prepare_sum_product, prepare_sum_product},
    {Algorithm::lp, "lp", "for parity codes: linear programming, which can certify a nearest codeword",
     Suits::parity, 0, prepare_lp, prepare_lp},
    {Algorithm::chase, "chase", "for soft values: each constraint tries the flips of its least sure bits",
     Suits::correcting, 0, nullptr, prepare_chase},
    {Algorithm::spielman, "spielman", "for Spielman's codes: reduce the errors level by level",
     Suits::spielman, 0, prepare_spielman},
    {Algorithm::gmd, "gmd", "for grids: rows, then columns with erasures; corrects half of d0^2", Suits::grid,
     0, prepare_gmd},
    {Algorithm::anchor, "anchor", "iterated, but it takes back the corrections that others contradict",
     Suits::correcting, 0, prepare_anchor},
    {Algorithm::chen, "chen", "for parity codes: viderman at every threshold, after up to two guesses",
     Suits::parity, 0, prepare_chen},
    {Algorithm::zhou_guo_search, "zhou-guo-search", "the paper's search, over the scores of zhou-guo",
     Suits::correcting, kTakesDelta | kTakesSearch, prepare_zhou_guo_search},
};

void check_taken(std::span<const Algorithm> chosen, bool given, std::string_view option, Takes flag) {
  const auto takes = [&](Algorithm algorithm) { return (entry_of(algorithm).takes & flag) != 0; };
  if (!given || std::ranges::any_of(chosen, takes)) return;
  std::vector<std::string_view> takers;
  for (const AlgorithmEntry& other : kAlgorithms) {
    if ((other.takes & flag) != 0) takers.push_back(other.name);
  }
  fail("{} is an option of {}, not of {}", option, fmt::join(takers, ", "), name(chosen[0]));
}

}  // namespace

bool AlgorithmEntry::works_with(const TannerCode& code) const {
  if (suits == Suits::any) return true;
  if (suits == Suits::spielman) return is_spielman(code);
  if (suits == Suits::parity) return code.inner().is_parity();
  return code.inner().radius() > 0 && (suits != Suits::grid || find_grid(code.graph()));
}

std::span<const AlgorithmEntry> algorithms() { return kAlgorithms; }

const AlgorithmEntry& entry_of(Algorithm algorithm) {
  const auto* entry = std::ranges::find(kAlgorithms, algorithm, &AlgorithmEntry::algorithm);
  if (entry == std::end(kAlgorithms)) fail("{} is not an algorithm", static_cast<int>(algorithm));
  return *entry;
}

Algorithm strongest_for(const InnerCode& inner) {
  if (inner.is_parity()) return Algorithm::min_sum;
  return inner.radius() > 0 ? Algorithm::iterated : Algorithm::parallel_flip;
}

void check_options(const TannerCode& code, const DecoderOptions& options, std::span<const Algorithm> chosen) {
  const InnerCode& inner = code.inner();
  for (const Algorithm algorithm : chosen) {
    const AlgorithmEntry& entry = entry_of(algorithm);
    if (entry.works_with(code)) continue;
    if (entry.suits == Suits::spielman)
      fail(
          "the decoder {} needs a code from spielman:k=K, with its rows and columns in their order; use auto",
          entry.name);
    if (entry.suits == Suits::grid && inner.radius() > 0) {
      fail(
          "the decoder {} needs a grid: first constraints that are rows and columns, with one of each on "
          "every variable and at most one variable on any two; use anchor",
          entry.name);
    }
    fail("the decoder {} needs {}, and this code's is {}, of distance {}; use {}", entry.name,
         entry.suits == Suits::parity ? "the inner code parity" : "an inner code of distance at least 3",
         inner.description(), inner.distance, name(strongest_for(inner)));
  }
  check_taken(chosen, options.delta.has_value(), "delta", kTakesDelta);
  check_taken(chosen, options.alpha.has_value(), "alpha", kTakesSearch);
  check_taken(chosen, options.max_steps.has_value(), "max-steps", kTakesSearch);
  check_taken(chosen, options.vote_radius.has_value(), "vote-radius", kTakesVoteRadius);
}

DecoderOptions without_unused(DecoderOptions options) {
  const unsigned takes = entry_of(options.algorithm).takes;
  if ((takes & kTakesDelta) == 0) options.delta.reset();
  if ((takes & kTakesSearch) == 0) options.alpha.reset();
  if ((takes & kTakesSearch) == 0) options.max_steps.reset();
  if ((takes & kTakesVoteRadius) == 0) options.vote_radius.reset();
  return options;
}

}  // namespace detail

std::string_view name(Algorithm algorithm) { return detail::entry_of(algorithm).name; }

}  // namespace tannery
