#pragma once

#include "fronts/jobs/word_pipe.hpp"

namespace tannery::detail {

/// A file with an item for each word of IN, such as its erasures, that is read in step with it.
class SideFile {
 public:
  /// If both sizes are known and do not fit, this throws at once.
  SideFile(const std::string& path, WordLayout layout, Content content, WordPipe& pipe);

  void read(const WordPipe::Chunk& chunk, std::vector<std::uint8_t>& items);

 private:
  /// Whether so many items are one for each word, and perhaps the padding of a last byte.
  [[nodiscard]] bool fit(std::uint64_t items, std::uint64_t words) const {
    return items >= words && (items - words) * layout_.stride() < 8;
  }

  InputFile file_;
  WordLayout layout_;
  Content content_;
  WordReader reader_;
};

}  // namespace tannery::detail
