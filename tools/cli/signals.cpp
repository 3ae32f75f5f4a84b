#include "signals.hpp"

#include <atomic>
#include <csignal>
#include <ctime>

namespace tannery::cli {
namespace {

volatile std::sig_atomic_t caught_signal = 0;

}  // namespace

void die_of(int number) {
  std::signal(number, SIG_DFL);
  std::raise(number);
}

void catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = [](int number) { caught_signal = number; };
  action.sa_flags = SA_RESTART;
  ::sigaction(SIGTERM, &action, nullptr);
  action.sa_handler = [](int number) {
    // `timeout` and shells may deliver one signal twice at once, which must not count as the second.
    static std::atomic<std::time_t> first = 0;
    const std::time_t now = std::time(nullptr);
    if (first == 0) first = now;
    caught_signal = number;
    if (now > first + 1) die_of(number);
  };
  ::sigaction(SIGINT, &action, nullptr);
}

int caught_interrupt() { return caught_signal; }

}  // namespace tannery::cli
