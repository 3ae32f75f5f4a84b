#pragma once

#include "reference/attempt.hpp"

namespace tannery::reference {

/// `viderman` at every threshold, after up to two guesses.
Run chen_run(const Code& code, const DecoderOptions& options);

}  // namespace tannery::reference
