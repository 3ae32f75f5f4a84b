#include "signals.hpp"

#include <atomic>
#include <csignal>
#include <cstdlib>
#include <ctime>
#include <exception>

#include "common.hpp"

namespace tannery::cli {
namespace {

volatile std::sig_atomic_t caught_signal = 0;

void abandon_outputs() {
  sigset_t all;
  ::sigfillset(&all);
  ::pthread_sigmask(SIG_BLOCK, &all, nullptr);
  detail::OutputFile::abandon_all();
}

/// For an exception on a thread of TBB's own, as when it cannot start the next.
[[noreturn]] void end_without_resources() {
  try {
    if (std::current_exception()) throw;
  } catch (const std::bad_alloc&) {
    report("out of memory");
    abandon_outputs();
    std::_Exit(kBadInput);
  } catch (const std::runtime_error& error) {
    report(error.what());
    abandon_outputs();
    std::_Exit(kBadInput);
  } catch (const std::exception& error) {
    report(error.what());
  }
  std::abort();
}

}  // namespace

void clean_up_on_sudden_ends() {
  std::set_terminate(end_without_resources);
  for (const int number : {SIGHUP, SIGINT, SIGQUIT, SIGABRT, SIGPIPE, SIGALRM, SIGTERM, SIGUSR1, SIGUSR2,
                           SIGXCPU, SIGVTALRM, SIGPROF}) {
    // One that is ignored, as under nohup, or that MPI handles, stays so.
    struct sigaction before {};
    if (::sigaction(number, nullptr, &before) == 0 && before.sa_handler == SIG_DFL)
      std::signal(number, die_of);
  }
}

void die_of(int number) {
  abandon_outputs();
  std::signal(number, SIG_DFL);
  sigset_t only;
  ::sigemptyset(&only);
  ::sigaddset(&only, number);
  ::pthread_sigmask(SIG_UNBLOCK, &only, nullptr);
  std::raise(number);
  std::_Exit(128 + number);  // the first process of a container ignores its own signals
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
