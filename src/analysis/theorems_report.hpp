#pragma once

#include <span>

#include "analysis/guarantees.hpp"
#include "analysis/report.hpp"

namespace tannery::detail {

/// The options that differ from the defaults, as the command line writes them.
std::string as_flags(const DecoderOptions& options);

/// Adds `expander`, `conditions`, `paper` and `guarantees`, and returns the last. An assumed expansion takes
/// the place of those that the brackets prove.
std::vector<Guarantee> add_theorems(Report& facts, const TannerCode& code, const Structure& structure,
                                    std::span<const Bracket> brackets,
                                    const std::optional<Expander>& assumed);

}  // namespace tannery::detail
