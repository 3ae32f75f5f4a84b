// How many errors each decoder is certain to correct. docs/guarantees.md has the proofs.
#pragma once

#include <span>
#include <string>

#include "analysis/conditions.hpp"
#include "analysis/expansion.hpp"

namespace tannery::detail {

/// For each size, the largest delta that the brackets prove up to it. Past the last
/// bracket, formulas go on for as long as a theorem has a use for them. c is the largest degree.
std::vector<Expander> proved_expanders(const TannerCode& code, const Structure& structure,
                                       std::span<const Bracket> brackets);

/// The largest of them that meets the paper's condition, or for a weaker inner code delta > 3/4; or the
/// first.
Expander most_telling(const TannerCode& code, std::span<const Expander> expanders);

/// Whether a set that was found has too few neighbours for this to be true.
bool is_refuted(const Graph& graph, const Expander& expander, std::span<const Bracket> brackets);

struct Guarantee {
  Index errors = 0;
  /// With these options, every pattern of up to so many errors is corrected.
  DecoderOptions options;
  std::string basis;
};

/// The most that the structure or any of the expanders gives a decoder that suits the code.
Guarantee guarantee_of(Algorithm algorithm, const TannerCode& code, const Structure& structure,
                       std::span<const Expander> expanders);

/// The errors that `auto` corrects with no options, for an inner code that corrects some.
Index default_radius(const TannerCode& code, const Structure& structure);

/// One for each decoder that suits the code, and last for `auto`.
std::vector<Guarantee> guarantees(const TannerCode& code, const Structure& structure,
                                  std::span<const Expander> expanders);

}  // namespace tannery::detail
