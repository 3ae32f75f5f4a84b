#pragma once

#include "reference/plain_code.hpp"

namespace tannery::reference {

/// Spielman's decoder, on the matrix of one of his codes. A word that it fails is left as no codeword.
void spielman_round(const PlainCode& code, Word& x);

}  // namespace tannery::reference
