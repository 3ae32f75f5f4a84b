// Letting go of the GIL, and taking it back, on threads that may outlive the interpreter.
#pragma once

#include <nanobind/nanobind.h>
#include <unistd.h>

namespace tannery::python {

/// Once the interpreter is exiting, Python up to 3.13 ends a daemon thread that asks for the GIL by unwinding
/// its stack, which aborts in C++. So any call of Python's C API that may take the GIL goes through here, and
/// such a thread waits for the process to end instead, as it does in later versions.
template <class Call>
auto unless_exiting(Call call) noexcept {
  try {
    return call();
  } catch (...) {
    for (;;) ::pause();
  }
}

class ReleasedGil {
 public:
  ReleasedGil() : state_(PyEval_SaveThread()) {}
  ~ReleasedGil() { take_back(); }
  ReleasedGil(const ReleasedGil&) = delete;
  ReleasedGil& operator=(const ReleasedGil&) = delete;

  /// Holds it again for the time of `work`, on the same thread.
  template <class Work>
  auto held_for(Work work) const {
    struct Held {
      ~Held() { PyEval_SaveThread(); }
    };
    take_back();
    const Held held;
    return work();
  }

 private:
  void take_back() const {
    unless_exiting([this] { PyEval_RestoreThread(state_); });
  }

  PyThreadState* state_;
};

inline void raise_pending_signal() {
  if (PyErr_CheckSignals() != 0) throw nanobind::python_error();
}

}  // namespace tannery::python
