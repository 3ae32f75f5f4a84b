#pragma once

#include "reference/attempt.hpp"

namespace tannery::reference {

/// Runs until the word is a codeword or has had `last_round` rounds. The inner code may be an extended one.
void chase(const PlainCode& code, bool is_extended, Attempt& word, std::uint32_t last_round);

}  // namespace tannery::reference
