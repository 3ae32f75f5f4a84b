#pragma once

#include <cstdint>
#include <span>

#include "code/graph.hpp"

namespace tannery::detail {

/// Estimates the ln P(right)/P(wrong) that one level stands for, from the reliabilities of one word.
///
/// It is the likeliest factor for Gaussian noise. But a word that is worth the effort lacks nearly as much
/// information as its checks can supply, so the estimate is kept to that range. Hard bits, and values with
/// only a few levels, do not show their noise, and are put near the top of it.
double estimate_scale(const Graph& graph, std::span<const std::uint8_t> levels);

}  // namespace tannery::detail
