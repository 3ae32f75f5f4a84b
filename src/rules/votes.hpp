// The rules that flip a variable by the number of votes against it.
#pragma once

#include <memory>

#include "engine/layout.hpp"
#include "rules/rounds.hpp"

namespace tannery::detail {

using ParityKernel = decltype(kernels::Table::flip_majority) kernels::Table::*;

/// A failed parity check votes against all its variables.
inline Rule by_failed_checks(ParityKernel flip, Index rounds) {
  const auto on_planes = [=](Words& batch) -> PlaneRule {
    batch.need_syndromes();
    return [=](Words& words, Patience patience) {
      return run_parity_rounds(words, patience, [&](const Lanes& open) {
        (words.kernels().*flip)(words.code(), words.view(), open);
      });
    };
  };
  return {.rounds = rounds, .on_planes = on_planes};
}

/// A constraint within `radius` of an inner codeword votes against every variable that differs from it.
/// A variable flips if it has more votes than `threshold(its degree)`.
inline Rule by_inner_decoders(const TannerCode& code, Index radius, Index (*threshold)(Index), Index rounds) {
  const PlaneLocator locator(code.inner(), radius);
  const Graph& graph = code.graph();
  const auto thresholds = std::make_shared<std::vector<Index>>(kernels::place(graph.variables()));
  for (Index v = 0; v < graph.variables(); ++v)
    (*thresholds)[kernels::place(v)] = threshold(static_cast<Index>(graph.columns()[v].size()));
  const auto on_planes = [=](Words& batch) -> PlaneRule {
    batch.need_votes(batch.code().vote_bits);
    return [=](Words& words, Patience patience) {
      const kernels::Table& kernels = words.kernels();
      return run_rounds(
          words, patience,
          [&](const Lanes& active) {
            return kernels.cast_votes(words.code(), locator.view(), words.view(), active);
          },
          [&](const Lanes& open) {
            kernels.flip_above(words.code(), words.view(), open, thresholds->data());
          });
    };
  };
  return {.rounds = rounds, .on_planes = on_planes};
}

}  // namespace tannery::detail
