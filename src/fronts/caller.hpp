// What a long job needs from whoever runs it: a way to speak, and the processes that share the work.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string_view>

#include "base/error.hpp"

namespace tannery::detail {

/// Rank 0 leads: it reads, writes and reports, and sends the others their shares of the words. Only
/// tannery-mpi has more than one.
class Ranks {
 public:
  virtual ~Ranks() = default;

  [[nodiscard]] virtual int size() const = 0;
  [[nodiscard]] virtual int rank() const = 0;
  [[nodiscard]] bool leads() const { return rank() == 0; }
  /// On any other rank: waits until rank 0 sends something, or says that the command is over.
  virtual bool await_work() = 0;

  template <class T>
  void send(int to, std::span<T> items) {
    send_bytes(to, std::as_bytes(items));
  }
  template <class T>
  void receive(int from, std::span<T> items) {
    receive_bytes(from, std::as_writable_bytes(items));
  }
  template <class T>
  void send_value(int to, const T& value) {
    send(to, std::span(&value, 1));
  }
  template <class T>
  T receive_value(int from) {
    T value{};
    receive(from, std::span(&value, 1));
    return value;
  }

  /// The first of a rank's words, which is a multiple of 64 unless it is their end.
  [[nodiscard]] std::uint64_t share_start(int rank, std::uint64_t words) const {
    const std::uint64_t groups = (words + 63) / 64;
    const auto ranks = static_cast<std::uint64_t>(size());
    return std::min(words, (groups * static_cast<std::uint64_t>(rank) + ranks - 1) / ranks * 64);
  }

 private:
  virtual void send_bytes(int to, std::span<const std::byte> bytes) = 0;
  virtual void receive_bytes(int from, std::span<std::byte> bytes) = 0;
};

/// Each rank loads the code for itself, perhaps from another file system.
inline void check_same_setup(std::uint64_t ours, std::uint64_t of_rank_0) {
  if (ours != of_rank_0) fail("its code or its options differ from those of rank 0");
}

struct Progress {
  std::uint64_t done;
  std::string_view unit;
  std::optional<std::uint64_t> percent;  ///< if the input's size is known
};

/// Its functions are called from one thread at a time.
struct Caller {
  std::function<void(std::string_view)> remark = [](std::string_view) {};
  std::function<void(const Progress&)> progress = [](const Progress&) {};
  Ranks* ranks = nullptr;  ///< null for a process on its own

  [[nodiscard]] bool follows() const { return ranks != nullptr && !ranks->leads(); }
  [[nodiscard]] unsigned processes() const {
    return ranks != nullptr ? static_cast<unsigned>(ranks->size()) : 1;
  }
};

}  // namespace tannery::detail
