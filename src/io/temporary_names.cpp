#include "io/temporary_names.hpp"

#include <pthread.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <list>

namespace tannery::detail {
namespace {

std::atomic_flag names_in_use;
std::list<std::string> noted_names;

void take_names() {
  while (names_in_use.test_and_set(std::memory_order_acquire)) ::sched_yield();
}

/// Signals are blocked meanwhile, so a handler only ever waits for another thread. Nothing is allocated
/// under it, since the handler's own thread may have been stopped inside the allocator.
class NamesLock {
 public:
  NamesLock() {
    sigset_t all;
    ::sigfillset(&all);
    ::pthread_sigmask(SIG_BLOCK, &all, &before_);
    take_names();
  }
  ~NamesLock() {
    names_in_use.clear(std::memory_order_release);
    ::pthread_sigmask(SIG_SETMASK, &before_, nullptr);
  }
  NamesLock(const NamesLock&) = delete;
  NamesLock& operator=(const NamesLock&) = delete;

 private:
  sigset_t before_{};
};

}  // namespace

bool create_temporary(const std::string& path, const std::function<bool()>& create) {
  std::list<std::string> name = {path};
  const NamesLock lock;
  if (!create()) return false;
  noted_names.splice(noted_names.end(), name);
  return true;
}

void forget_temporary(const std::string& path) {
  std::list<std::string> gone;
  const NamesLock lock;
  const auto found = std::ranges::find(noted_names, path);
  if (found != noted_names.end()) gone.splice(gone.end(), noted_names, found);
}

void remove_temporaries() {
  take_names();
  for (const std::string& name : noted_names) ::unlink(name.c_str());
}

}  // namespace tannery::detail
