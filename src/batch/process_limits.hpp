// What the system lets this process have.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

namespace tannery::detail {

/// The CPU quota in cores, rounded up: the least of the process's own cgroup and those above it, in versions
/// 1 and 2. `root` goes before every path that is read.
std::optional<std::size_t> cpu_quota(const std::string& root = "");

/// How many of `wanted` threads, the calling one included, can start and still leave memory to work in.
std::size_t startable_threads(std::size_t wanted, std::size_t stack_bytes);

}  // namespace tannery::detail
