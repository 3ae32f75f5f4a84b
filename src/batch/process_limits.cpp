#include "batch/process_limits.hpp"

#include <pthread.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <mutex>
#include <vector>

#include "base/text.hpp"

namespace tannery::detail {
namespace {

bool lists_cpu(std::string_view controllers) {
  return std::ranges::count(split(controllers, ","), "cpu") != 0;
}

/// mountinfo writes a space as \040.
std::string without_escapes(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool escape = text[at] == '\\' && at + 3 < text.size();
    plain += escape
                 ? static_cast<char>((text[at + 1] & 7) << 6 | (text[at + 2] & 7) << 3 | (text[at + 3] & 7))
                 : text[at];
    if (escape) at += 3;
  }
  return plain;
}

/// Empty if the process has none in that version.
std::string own_cgroup(const std::string& root, bool version_2) {
  std::ifstream file(root + "/proc/self/cgroup");
  for (std::string id, controllers, path;
       std::getline(std::getline(std::getline(file, id, ':'), controllers, ':'), path);) {
    if (version_2 ? id == "0" : lists_cpu(controllers)) return path;
  }
  return "";
}

/// "max" and -1 mean that there is none.
std::optional<std::size_t> quota_in(const std::filesystem::path& folder, bool version_2) {
  long long quota = 0;
  long long period = 0;
  if (version_2) {
    std::ifstream(folder / "cpu.max") >> quota >> period;
  } else {
    std::ifstream(folder / "cpu.cfs_quota_us") >> quota;
    std::ifstream(folder / "cpu.cfs_period_us") >> period;
  }
  if (quota <= 0 || period <= 0) return std::nullopt;
  return (quota - 1) / period + 1;
}

void* wait_at_gate(void* gate) {
  void* volatile memory = std::malloc(1);  // the allocator may set much aside for each thread
  const std::lock_guard lock(*static_cast<std::mutex*>(gate));
  std::free(memory);
  return nullptr;
}

/// Starts up to `count` threads that all live at once, and returns how many it got.
std::size_t try_threads(std::size_t count, std::size_t stack_bytes) {
  std::vector<pthread_t> started;
  started.reserve(count);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stack_bytes);
  std::mutex gate;
  gate.lock();
  for (pthread_t thread{};
       started.size() < count && pthread_create(&thread, &attributes, wait_at_gate, &gate) == 0;)
    started.push_back(thread);
  gate.unlock();
  for (const pthread_t thread : started) pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
  return started.size();
}

}  // namespace

std::optional<std::size_t> cpu_quota(const std::string& root) {
  namespace fs = std::filesystem;
  std::optional<std::size_t> least;
  std::ifstream mounts(root + "/proc/self/mountinfo");
  // ID PARENT DEVICE TOP FOLDER OPTIONS... - TYPE SOURCE CONTROLLERS
  for (std::string line; std::getline(mounts, line);) {
    const std::vector<std::string_view> fields = split(line, " ");
    const auto dash = std::ranges::find(fields, "-");
    if (dash - fields.begin() < 5 || fields.end() - dash < 3) continue;
    const bool version_2 = dash[1] == "cgroup2";
    if (!version_2 && (dash[1] != "cgroup" || !lists_cpu(fields.back()))) continue;
    // In a container, the mount may show only the part of the tree below TOP.
    const fs::path below =
        fs::path(own_cgroup(root, version_2)).lexically_relative(without_escapes(fields[3]));
    if (below.empty() || *below.begin() == "..") continue;
    fs::path folder = root + without_escapes(fields[4]);
    for (const fs::path& step : "." / below) {
      const std::optional<std::size_t> quota = quota_in(folder /= step, version_2);
      if (quota && (!least || *quota < *least)) least = quota;
    }
  }
  return least;
}

std::size_t startable_threads(std::size_t wanted, std::size_t stack_bytes) {
  constexpr std::size_t kRoomToWork = std::size_t{16} << 20;
  static std::atomic<std::size_t> proved = 1;
  if (wanted <= proved) return wanted;
  const std::size_t others = try_threads(wanted - 1, stack_bytes + kRoomToWork);
  if (others < wanted - 1) return std::max<std::size_t>(proved, 1 + others / 2);  // leave some for the rest
  return proved = wanted;
}

}  // namespace tannery::detail
