#include "progress_line.hpp"

#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <mutex>
#include <optional>

namespace tannery::cli {
namespace {

std::mutex line_mutex;
std::optional<std::chrono::steady_clock::time_point> line_shown_at;

}  // namespace

void show_progress_line(const std::function<std::string()>& make_line) {
  constexpr std::chrono::milliseconds kInterval(100);
  static const bool terminal = ::isatty(STDERR_FILENO) == 1;
  if (!terminal) return;
  const std::lock_guard lock(line_mutex);
  const auto now = std::chrono::steady_clock::now();
  if (line_shown_at && now - *line_shown_at < kInterval) return;
  // Wrapping is off meanwhile, or a narrow terminal would fill with old lines.
  std::fprintf(stderr, "\r\033[K\033[?7l%s\033[?7h", make_line().c_str());
  line_shown_at = now;
}

void clear_progress_line() {
  const std::lock_guard lock(line_mutex);
  if (line_shown_at) std::fputs("\r\033[K", stderr);
  line_shown_at.reset();
}

}  // namespace tannery::cli
