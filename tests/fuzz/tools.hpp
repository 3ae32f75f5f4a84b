// What the targets share.
#pragma once

#include <sys/mman.h>
#include <tannery/tannery.hpp>
#include <unistd.h>

#include <stdexcept>
#include <string>

#include "fuzz/targets.hpp"

namespace tannery::fuzz {

inline void require(bool promise, const char* what) {
  if (!promise) throw std::logic_error(what);
}

/// For steps on what was accepted already, where a refusal is a fault too.
template <class Work>
void must_work(Work work) {
  try {
    work();
  } catch (const Error& error) {
    require(false, error.what());
  }
}

/// A file in memory, with a path.
class MemoryFile {
 public:
  explicit MemoryFile(std::string_view content = "") : descriptor_(::memfd_create("fuzz", 0)) {
    require(::write(descriptor_, content.data(), content.size()) == std::ssize(content),
            "no memory for a file");
  }
  ~MemoryFile() { ::close(descriptor_); }
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;

  [[nodiscard]] std::string path() const { return "/proc/self/fd/" + std::to_string(descriptor_); }
  [[nodiscard]] std::string content() const {
    std::string bytes(::lseek(descriptor_, 0, SEEK_END), '\0');
    require(::pread(descriptor_, bytes.data(), bytes.size(), 0) == std::ssize(bytes), "a short read");
    return bytes;
  }

 private:
  int descriptor_;
};

/// Takes the first byte off the input, to choose options with.
inline unsigned take_byte(std::string_view& input) {
  const unsigned byte = input.empty() ? 0 : static_cast<unsigned char>(input[0]);
  input.remove_prefix(input.empty() ? 0 : 1);
  return byte;
}

}  // namespace tannery::fuzz
