// Files that repair themselves. The format is that of the commands `protect` and `recover`.
#pragma once

#include <tannery/tannery.hpp>

namespace tannery {

/// Where a stream comes from. It is read on the calling thread, and what it throws ends the call.
struct ByteSource {
  struct Result {
    std::size_t count = 0;  ///< at most the buffer's size; 0 means the end
    /// These bytes could not be read, as in a bad sector, and have been skipped. To recover() they are lost
    /// bytes, and to protect() an error.
    bool unreadable = false;
  };

  /// Puts the next bytes at the start of the buffer, which is never empty.
  std::function<Result(std::span<std::uint8_t> buffer)> read;
  /// For messages.
  std::string name = "the input";
};

/// Where a stream goes. It is written on the calling thread, and what it throws ends the call.
struct ByteSink {
  /// Each write starts where the one before ended, unless `can_go_back`.
  std::function<void(std::uint64_t offset, std::span<const std::uint8_t> bytes)> write;
  /// It takes any offset, and reads as zeros where nothing was written, as a new file does. recover() can
  /// then put back blocks that are out of order.
  bool can_go_back = false;
};

/// Later releases add options, so set them by name.
struct ProtectOptions {
  /// A code to use in place of the format's own. The container holds it, or only its name if it is built in.
  std::optional<Code> code = {};
  /// 0 is every core the process may use; 1 stays on the calling thread.
  unsigned threads = 0;
  Isa isa = Isa::automatic;
};

struct RecoverOptions {
  unsigned threads = 0;
  Isa isa = Isa::automatic;
};

/// The bytes from `first` up to but not including `end`.
struct ByteRange {
  std::uint64_t first = 0;
  std::uint64_t end = 0;

  friend bool operator==(const ByteRange&, const ByteRange&) = default;
};

/// What recover() found.
struct Recovery {
  std::uint64_t size = 0;  ///< of the output
  /// The bytes of the output that no checksum proves right: ascending, and apart from each other. Those that
  /// were not recovered are zeros.
  std::vector<ByteRange> damaged = {};
  /// The data went on after `size`, and nothing says how far.
  bool end_missing = false;

  // These count in the container: in its data, parity and headers alike.
  std::uint64_t repaired_bits = 0;  ///< that were flipped, and have been corrected
  std::uint64_t lost_bytes = 0;     ///< that were missing, unreadable or destroyed, whether rebuilt or not
  /// Bytes of the input that the output does not stand for, such as those before or after the container.
  std::uint64_t foreign_bytes = 0;

  /// The output is the data that was protected. Containers that were joined give theirs in a row.
  [[nodiscard]] bool whole() const { return damaged.empty() && !end_missing; }
  /// The output is whole and stands for all of the input. Only then may it replace the input.
  [[nodiscard]] bool stands_for_input() const { return whole() && foreign_bytes == 0; }
  /// The input has no damage at all.
  [[nodiscard]] bool intact() const { return stands_for_input() && repaired_bits == 0 && lost_bytes == 0; }
};

/// Wraps a stream in a container, in bounded memory, and returns the container's size.
TANNERY_API std::uint64_t protect(const ByteSource& data, const ByteSink& container,
                                  const ProtectOptions& options = {});
TANNERY_API std::vector<std::uint8_t> protect(std::span<const std::uint8_t> data,
                                              const ProtectOptions& options = {});

/// Writes all that it can, at the right offsets and in bounded memory. A sink without `write` only checks.
/// Damage is no error, but input that is no container is.
TANNERY_API Recovery recover(const ByteSource& container, const ByteSink& data,
                             const RecoverOptions& options = {});
/// Replaces the content of `data`, which must not hold the container.
TANNERY_API Recovery recover(std::span<const std::uint8_t> container, std::vector<std::uint8_t>& data,
                             const RecoverOptions& options = {});

}  // namespace tannery
