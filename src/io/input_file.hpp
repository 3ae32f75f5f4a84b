#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace tannery::detail {

/// Until when to wait for input; empty for as long as it takes.
using WaitUntil = std::optional<std::chrono::steady_clock::time_point>;

/// A file to read, or standard input for "-".
class InputFile {
 public:
  explicit InputFile(const std::string& path);
  ~InputFile();
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;

  /// Fills the buffer, however short the system's reads are. Fewer bytes mean the end.
  std::size_t read(std::span<std::uint8_t> buffer);

  /// Reads what has come, in whole units unless the file ends. It waits for one unit while patience lasts.
  std::size_t read_some(std::span<std::uint8_t> buffer, std::size_t unit, WaitUntil patience);
  /// Whether a read has met the end, and nothing is left.
  [[nodiscard]] bool ended() const { return ended_ && put_back_.empty(); }

  /// From now on a read that waits for input throws, once another thread has set the flag.
  void give_up_on(const std::atomic<bool>& flag) { given_up_ = &flag; }

  /// Whether the bytes still to be read start with these. They stay unread.
  bool starts_with(std::string_view prefix);

  [[nodiscard]] int descriptor() const { return descriptor_; }
  /// For messages.
  [[nodiscard]] const std::string& name() const { return name_; }
  /// The bytes there were to read, if that is known beforehand.
  [[nodiscard]] std::optional<std::uint64_t> size() const { return size_; }
  [[nodiscard]] std::uint64_t bytes_read() const { return bytes_read_; }
  /// So many bytes as a share of size().
  [[nodiscard]] std::optional<std::uint64_t> percent(std::uint64_t bytes) const {
    return size_ ? std::optional(bytes * 100 / *size_) : std::nullopt;
  }

 private:
  [[nodiscard]] bool is_ready(WaitUntil patience) const;

  std::string name_;
  int descriptor_;
  const std::atomic<bool>* given_up_ = nullptr;
  bool ended_ = false;
  std::vector<std::uint8_t> put_back_;
  std::optional<std::uint64_t> size_;
  std::uint64_t bytes_read_ = 0;
};

/// Waits on a descriptor that whoever opened it made non-blocking.
void await_descriptor(int descriptor, short event);

/// Throws an error that names the file and what errno says.
[[noreturn]] void fail_on_file(const std::string& name, const char* action);

}  // namespace tannery::detail
