#include <fmt/compile.h>

#include <iterator>
#include <mutex>

#include "base/packed.hpp"
#include "base/stopwatch.hpp"
#include "base/text.hpp"
#include "fronts/jobs/shared_decoder.hpp"
#include "fronts/jobs/word_pipe.hpp"

namespace tannery::detail {
namespace {

/// The CSV of --status.
class StatusFile {
 public:
  explicit StatusFile(const std::string& path) : file_(path) { file_.write("word,status,flips,rounds\n"); }

  void write(std::uint64_t first, std::span<const WordStatus> words) {
    text_.clear();
    for (const WordStatus& word : words) {
      fmt::format_to(std::back_inserter(text_), FMT_COMPILE("{},{},{},{}\n"), first++, name(word.status),
                     word.flips, word.rounds);
    }
    file_.write(text_);
  }
  void commit() { file_.commit(); }

 private:
  OutputFile file_;
  std::string text_;
};

/// The file of --erasures, read in step with IN.
class ErasureFile {
 public:
  ErasureFile(const std::string& path, WordLayout layout, const WordPipe& pipe)
      : file_(path), reader_(file_, layout, Content::words), bytes_(bytes_for(layout.bits())) {
    file_.give_up_on(pipe.failed());
    const std::optional<std::uint64_t> size = file_.size();
    const std::optional<std::uint64_t> size_of_in = pipe.input_size();
    if (layout.format() != Format::text && size && size_of_in && *size != *size_of_in) {
      fail("{}: it has {} bytes, but IN has {}; they must be of one shape", file_.name(), grouped(*size),
           grouped(*size_of_in));
    }
  }

  void read(WordPipe::Chunk& chunk) {
    // After IN's last chunk, asking for more shows whether this file goes on.
    const std::size_t room =
        chunk.last ? (chunk.words / WordLayout::kGroup + 1) * WordLayout::kGroup : chunk.words;
    chunk.erasures.resize(room * bytes_);
    const std::size_t words = reader_.read(chunk.erasures);
    if (words < chunk.words)
      fail("{}: it ends after {}, but IN has more", file_.name(), counted(chunk.first + words, "word"));
    if (words > chunk.words)
      fail("{}: it goes on after the {} of IN", file_.name(), counted(chunk.first + chunk.words, "word"));
    chunk.erasures.resize(words * bytes_);
  }

 private:
  InputFile file_;
  WordReader reader_;
  std::size_t bytes_;
};

}  // namespace

void serve_decoding(const Code& code, const DecoderOptions& options, const Caller& caller) {
  SharedDecoder(code, options, caller).serve();
}

DecodedFile decode_file(const Code& code, const WordFiles& files, const DecodeJob& job,
                        const DecoderOptions& options, const Caller& caller) {
  DecoderOptions of_transform = options;
  of_transform.threads = WordPipe::threads_of_transform(options.threads, caller);
  const SharedDecoder decoder(code, of_transform, caller);
  std::optional<Encoder> encoder;
  if (job.messages) encoder.emplace(code, EncoderOptions{of_transform.threads, options.isa});
  const std::size_t bits = code.transmitted_length();
  WordPipe pipe(code, files, Content::words, encoder ? code.dimension() : bits, options.threads, caller);
  std::optional<ErasureFile> erasure_file;
  if (!job.erasures.empty())
    erasure_file.emplace(job.erasures, WordLayout(format_named(files.format), bits), pipe);
  std::optional<StatusFile> status_file;
  if (!job.status.empty()) status_file.emplace(job.status);

  Summary summary;
  std::mutex summary_mutex;
  const auto transform = [&](WordPipe::Chunk& chunk) {
    if (status_file) chunk.status.resize(chunk.words);
    const Summary share = decoder.decode({chunk.in, chunk.erasures, chunk.in, chunk.status});
    if (encoder) encoder->extract(chunk.in, chunk.separate_output(code.message_bytes()));
    const std::lock_guard lock(summary_mutex);
    summary += share;
  };
  const Stopwatch stopwatch;
  pipe.run(
      transform,
      [&](WordPipe::Chunk& chunk) {
        if (erasure_file) erasure_file->read(chunk);
      },
      [&](const WordPipe::Chunk& chunk) {
        if (status_file) status_file->write(chunk.first, chunk.status);
      });
  const double seconds = stopwatch.seconds();
  if (status_file) status_file->commit();
  pipe.commit();
  return {summary, seconds, decoder.local().algorithm(), decoder.local().isa(), pipe.threads()};
}

}  // namespace tannery::detail
