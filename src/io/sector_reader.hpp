#pragma once

#include <tannery/protection.hpp>

#include "io/input_file.hpp"

namespace tannery::detail {

/// Reads a file or a disk on past the sectors that give an I/O error. Nothing else may read it meanwhile.
class SectorReader {
 public:
  explicit SectorReader(InputFile& file);

  /// As ByteSource::read. On a pipe, where nothing can be skipped, any error is thrown.
  ByteSource::Result read(std::span<std::uint8_t> buffer);
  /// Those that were skipped included.
  [[nodiscard]] std::uint64_t bytes_read() const { return position_ - start_; }
  /// Whether it began after the file's first byte, as standard input may.
  [[nodiscard]] bool began_midway() const { return start_ != 0; }

 private:
  InputFile& file_;
  std::uint64_t start_ = 0;
  std::uint64_t position_ = 0;
  std::uint64_t end_ = 0;            // 0 if it cannot seek
  std::uint64_t careful_until_ = 0;  // the end of a long read that failed
};

}  // namespace tannery::detail
