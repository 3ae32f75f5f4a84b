#pragma once

#include <atomic>
#include <functional>
#include <span>
#include <variant>

#include "base/aligned.hpp"
#include "fronts/file_jobs.hpp"
#include "io/soft_reader.hpp"
#include "io/word_reader.hpp"
#include "io/word_writer.hpp"

namespace tannery::detail {

/// Which ends of a pipe hold soft values, and not bits.
struct SoftEnds {
  std::optional<SoftFormat> in = {};   ///< a chunk's `in` is then those values
  std::optional<SoftFormat> out = {};  ///< its `out` is then written as it is
};

/// Streams IN to OUT in chunks of words, and reports its progress. While some threads transform a
/// chunk each, another reads or writes. A slow pipe's words are passed on as they come.
class WordPipe {
 public:
  /// Some packed words, numbered from `first`, and the memory that travels with them.
  struct Chunk {
    std::uint64_t first = 0;
    std::size_t words = 0;
    bool last = false;
    std::span<std::uint8_t> in;
    std::span<std::uint8_t> out;  ///< what is written: `in`, unless separate_output() is called
    std::vector<std::uint8_t> erasures;
    std::vector<std::uint8_t> syndromes;
    std::vector<WordStatus> status;
    std::vector<std::uint8_t> nearest;
    AlignedVector<std::uint8_t> decoded;  ///< where `in` is not words

    AlignedVector<std::uint8_t> in_memory;
    AlignedVector<std::uint8_t> out_memory;

    std::span<std::uint8_t> separate_output(std::size_t item_bytes) {
      out_memory.resize(words * item_bytes);
      return out = out_memory;
    }
  };
  using Step = std::function<void(Chunk&)>;

  /// Opens both files. The caller outlives it.
  WordPipe(const Code& code, const WordFiles& files, Content content, std::size_t out_bits, unsigned threads,
           const Caller& caller, SoftEnds soft = {});

  /// The threads that one transform should use, for the options of an Encoder or a Decoder. It is 1, except
  /// across ranks: MPI is called from one thread, so there the chunks take turns.
  static unsigned threads_of_transform(unsigned threads, const Caller& caller) {
    return caller.ranks == nullptr ? 1 : threads;
  }
  [[nodiscard]] unsigned threads() const { return threads_; }
  [[nodiscard]] std::optional<std::uint64_t> input_size() const { return in_.size(); }
  /// Where the size of IN tells.
  [[nodiscard]] std::optional<std::uint64_t> input_words() const;
  /// Makes every chunk but the last a multiple of so many words, for a file that is read in step.
  void keep_to(std::size_t words) {
    granule_ = std::max(granule_, words);
    most_words_ = std::max(most_words_, granule_);
  }

  /// Set once a step has thrown. Whatever else waits for input should give up on it.
  [[nodiscard]] const std::atomic<bool>& failed() const { return failed_; }

  /// Returns the number of words. The optional steps see the chunks one at a time, in order.
  std::uint64_t run(const Step& transform, const Step& after_reading = {}, const Step& after_writing = {});
  /// OUT appears only now.
  void commit() { out_.commit(); }

 private:
  [[nodiscard]] bool ended() const;
  void read(Chunk& chunk);
  void question_format(const Chunk& chunk);

  Code code_;
  const Caller& caller_;
  Content content_;
  SoftEnds soft_;
  Format format_;
  bool format_in_doubt_;
  std::size_t in_bits_;
  std::atomic<bool> failed_ = false;
  InputFile in_;
  std::variant<WordReader, SoftReader> reader_;
  OutputFile out_;
  WordWriter writer_;
  std::size_t in_bytes_;
  std::size_t granule_;
  unsigned threads_;
  std::size_t slots_;       // chunks under way at once
  std::size_t most_words_;  // in a chunk
  std::uint64_t words_read_ = 0;
};

}  // namespace tannery::detail
