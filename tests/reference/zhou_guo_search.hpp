#pragma once

#include "reference/attempt.hpp"

namespace tannery::reference {

/// The paper's search over the classes of equal score, with constants of its own.
Run zhou_guo_search_run(const Code& code, const DecoderOptions& options);

}  // namespace tannery::reference
