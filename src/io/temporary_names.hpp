// The names of the process's unfinished files, kept where a signal handler can reach them.
#pragma once

#include <functional>
#include <string>

namespace tannery::detail {

/// Calls `create`, which makes the file and says whether it did, and notes the name in the same step.
bool create_temporary(const std::string& path, const std::function<bool()>& create);

/// Once the file has been renamed or removed.
void forget_temporary(const std::string& path);

/// Removes them all, and lets no thread make another, so the process must end next. Safe in a signal handler
/// that blocks the other signals.
void remove_temporaries();

}  // namespace tannery::detail
