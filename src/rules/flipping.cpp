// The rules that flip a variable by the number of votes against it.
#include "base/error.hpp"
#include "engine/layout.hpp"
#include "rules/rounds.hpp"

namespace tannery::detail {
namespace {

using ParityKernel = decltype(kernels::Table::flip_majority) kernels::Table::*;

/// A failed parity check votes against all its variables.
Rule by_failed_checks(ParityKernel flip, Index limit) {
  return [=](Batch& batch) {
    batch.need_syndromes();
    return [=, &batch] {
      run_parity_rounds(batch, limit,
                        [&](const Lanes& open) { (batch.kernels.*flip)(batch.code, batch.view(), open); });
    };
  };
}

/// A constraint within `radius` of an inner codeword votes against every variable that differs from it.
/// A variable flips if it has more votes than `threshold(its degree)`.
Rule by_inner_decoders(const TannerCode& code, Index radius, Index (*threshold)(Index), Index limit) {
  const PlaneLocator locator(code.inner(), radius);
  const Graph& graph = code.graph();
  const auto thresholds = std::make_shared<std::vector<Index>>(kernels::place(graph.variables()));
  for (Index v = 0; v < graph.variables(); ++v) {
    (*thresholds)[kernels::place(v)] = threshold(static_cast<Index>(graph.columns()[v].size()));
  }
  return [=](Batch& batch) {
    batch.need_votes(batch.code.vote_bits);
    return [=, &batch] {
      run_rounds(
          batch, limit,
          [&](const Lanes& active) {
            return batch.kernels.cast_votes(batch.code, locator.view(), batch.view(), active,
                                            kernels::Ballot::every_variable, nullptr);
          },
          [&](const Lanes& open) {
            batch.kernels.flip_above(batch.code, batch.view(), open, thresholds->data());
          });
    };
  };
}

}  // namespace

/// Each round, flip every variable that more than half of its constraints vote against.
Rule prepare_parallel_flip(const TannerCode& code, const DecoderOptions& options) {
  const Index limit = round_limit(code, options);
  if (code.inner().is_parity()) return by_failed_checks(&kernels::Table::flip_majority, limit);
  return by_inner_decoders(
      code, code.inner().radius(), [](Index degree) { return degree / 2; }, limit);
}

/// The same test, one variable at a time in index order, with the checks updated after each flip.
Rule prepare_sipser_spielman(const TannerCode& code, const DecoderOptions& options) {
  return by_failed_checks(&kernels::Table::flip_in_turn, round_limit(code, options));
}

/// Flip every variable that has a vote.
Rule prepare_dowling_gao(const TannerCode& code, const DecoderOptions& options) {
  const Index most = code.inner().radius();
  const Index radius = options.vote_radius.value_or(most);
  if (radius < 1 || radius > most) {
    fail("the vote radius must be from 1 to {} for {}, not {}", most, code.inner().description(), radius);
  }
  return by_inner_decoders(
      code, radius, [](Index) { return Index{0}; }, round_limit(code, options));
}

}  // namespace tannery::detail
