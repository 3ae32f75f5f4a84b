#pragma once

#include "reference/plain_code.hpp"

namespace tannery::reference {

/// Generalised minimum distance decoding on a grid with these constraints as its lines.
void gmd_round(const PlainCode& code, const Indices& rows, const Indices& columns, Word& x);

}  // namespace tannery::reference
