// One line on standard error that rewrites itself, if that is a terminal.
#pragma once

#include <functional>
#include <string>

namespace tannery::cli {

/// Calls `make_line` only when the line is due.
void show_progress_line(const std::function<std::string()>& make_line);

/// Makes room for other text.
void clear_progress_line();

}  // namespace tannery::cli
