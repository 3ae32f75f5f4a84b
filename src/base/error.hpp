#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>  // fmt::join, which messages use
#include <tannery/tannery.hpp>

#include <cstdint>
#include <string>
#include <utility>

namespace tannery::detail {

template <class Kind = Error, class... Args>
[[noreturn]] void fail(fmt::format_string<Args...> message, Args&&... args) {
  throw Kind(fmt::format(message, std::forward<Args>(args)...));
}

/// Runs `work`, and puts `place` in front of any error from it.
template <class Work>
auto at_place(const std::string& place, Work work) {
  try {
    return work();
  } catch (const Error& error) {
    fail("{}: {}", place, error.what());
  }
}

}  // namespace tannery::detail
