#include "io/input_file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "base/error.hpp"

namespace tannery::detail {

void fail_on_file(const std::string& name, const char* action) {
  fail("{}: cannot {}: {}", name, action, std::generic_category().message(errno));
}

void await_descriptor(int descriptor, short event) {
  pollfd wanted{descriptor, event, 0};
  ::poll(&wanted, 1, -1);  // any trouble shows in the next read or write
}

InputFile::InputFile(const std::string& path)
    : name_(path == "-" ? "standard input" : path),
      descriptor_(path == "-" ? ::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 3)
                              : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (descriptor_ < 0) fail_on_file(name_, "open");
  struct stat status {};
  const off_t start = ::lseek(descriptor_, 0, SEEK_CUR);
  if (::fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode) && start >= 0 && status.st_size > start) {
    size_ = status.st_size - start;
  }
}

InputFile::~InputFile() { ::close(descriptor_); }

bool InputFile::is_ready(WaitUntil patience) const {
  if (!patience && (given_up_ == nullptr || size_)) return true;
  constexpr std::chrono::milliseconds kGlance(100);  // between looks at the flag
  for (;;) {
    const auto left =
        patience ? std::chrono::ceil<std::chrono::milliseconds>(*patience - std::chrono::steady_clock::now())
                 : kGlance;
    pollfd wanted{descriptor_, POLLIN, 0};
    if (::poll(&wanted, 1, static_cast<int>(std::clamp(left, {}, kGlance).count())) > 0) return true;
    if (given_up_ != nullptr && *given_up_) fail("{}: reading was given up", name_);
    if (patience && left <= kGlance) return false;
  }
}

std::size_t InputFile::read(std::span<std::uint8_t> buffer) {
  return buffer.empty() ? 0 : read_some(buffer, buffer.size(), {});
}

std::size_t InputFile::read_some(std::span<std::uint8_t> buffer, std::size_t unit, WaitUntil patience) {
  std::size_t filled = std::min(buffer.size(), put_back_.size());
  std::copy_n(put_back_.begin(), filled, buffer.begin());
  put_back_.erase(put_back_.begin(), put_back_.begin() + static_cast<std::ptrdiff_t>(filled));
  while (filled < unit && !ended_ && is_ready(patience)) {
    const ssize_t got = ::read(descriptor_, buffer.data() + filled, buffer.size() - filled);
    if (got < 0 && errno == EAGAIN)
      await_descriptor(descriptor_, POLLIN);
    else if (got < 0 && errno != EINTR)
      fail_on_file(name_, "read");
    if (got > 0) filled += static_cast<std::size_t>(got);
    ended_ = got == 0;
  }
  const std::size_t whole = ended_ ? filled : filled / unit * unit;
  put_back_.insert(put_back_.begin(), buffer.data() + whole, buffer.data() + filled);
  bytes_read_ += whole;
  return whole;
}

bool InputFile::starts_with(std::string_view prefix) {
  std::vector<std::uint8_t> first(prefix.size());
  first.resize(read(first));
  bytes_read_ -= first.size();
  put_back_.insert(put_back_.begin(), first.begin(), first.end());
  return std::ranges::equal(first, prefix, {}, {}, [](char c) { return static_cast<std::uint8_t>(c); });
}

}  // namespace tannery::detail
