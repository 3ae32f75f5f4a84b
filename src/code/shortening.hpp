#pragma once

#include <memory>
#include <span>

#include "code/tanner_code.hpp"

namespace tannery::detail {

/// The parity code of those codewords that are 0 at `shortened`, without these variables. Both lists count in
/// `code`, and a variable in both is shortened. Every constraint stays, even if it is left empty, so that
/// syndromes keep their bits.
std::shared_ptr<const TannerCode> shorten(const TannerCode& code, std::span<const Index> shortened,
                                          std::span<const Index> punctured);

}  // namespace tannery::detail
