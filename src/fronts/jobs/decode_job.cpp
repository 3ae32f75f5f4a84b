#include <fmt/compile.h>

#include <iterator>
#include <mutex>

#include "base/stopwatch.hpp"
#include "code/access.hpp"
#include "code/syndromes.hpp"
#include "fronts/jobs/misreading.hpp"
#include "fronts/jobs/shared_decoder.hpp"
#include "fronts/jobs/side_file.hpp"

namespace tannery::detail {
namespace {

/// The CSV of --status.
class StatusFile {
 public:
  StatusFile(const std::string& path, bool certifies) : file_(path) {
    file_.write(certifies ? "word,status,flips,rounds,nearest\n" : "word,status,flips,rounds\n");
  }

  void write(const WordPipe::Chunk& chunk) {
    text_.clear();
    for (std::size_t i = 0; i < chunk.words; ++i) {
      const WordStatus& word = chunk.status[i];
      fmt::format_to(std::back_inserter(text_), FMT_COMPILE("{},{},{},{}"), chunk.first + i,
                     name(word.status), word.flips, word.rounds);
      if (!chunk.nearest.empty()) text_ += chunk.nearest[i] != 0 ? ",1" : ",0";
      text_ += '\n';
    }
    file_.write(text_);
  }
  void commit() { file_.commit(); }

 private:
  OutputFile file_;
  std::string text_;
};

}  // namespace

void serve_decoding(const Code& code, const DecodeJob& job, const DecoderOptions& options,
                    const Caller& caller) {
  SharedDecoder(code, job, options, caller).serve();
}

DecodedFile decode_file(const Code& code, const WordFiles& files, const DecodeJob& job,
                        const DecoderOptions& options, const Caller& caller) {
  DecoderOptions of_transform = options;
  of_transform.threads = WordPipe::threads_of_transform(options.threads, caller);
  const SharedDecoder decoder(code, job, of_transform, caller);
  std::optional<Encoder> encoder;
  if (job.messages) encoder.emplace(code, EncoderOptions{of_transform.threads, options.isa});
  const std::size_t bits = code.transmitted_length();
  const std::size_t checks = job.syndromes.empty() ? 0 : syndrome_bits(tanner_code(code));
  WordPipe pipe(code, files, job.from_syndromes ? Content::syndromes : Content::words,
                encoder ? code.dimension() : bits, options.threads, caller, {.in = decoder.soft()});
  const Format format = format_named(files.format);
  std::optional<SideFile> erasure_file;
  if (!job.erasures.empty())
    erasure_file.emplace(job.erasures, WordLayout(format, bits), Content::words, pipe);
  std::optional<SideFile> syndrome_file;
  if (checks != 0) syndrome_file.emplace(job.syndromes, WordLayout(format, checks), Content::syndromes, pipe);
  const bool certifies = options.algorithm == Algorithm::lp;
  std::optional<StatusFile> status_file;
  if (!job.status.empty()) status_file.emplace(job.status, certifies);
  const bool in_place = !decoder.soft() && !job.from_syndromes;
  Misreading misreading(code, decoder.soft(), job.soft_options);

  Summary summary;
  std::mutex summary_mutex;
  const auto transform = [&](WordPipe::Chunk& chunk) {
    if (status_file) chunk.status.resize(chunk.words);
    if (status_file && certifies) chunk.nearest.resize(chunk.words);
    if (!in_place) chunk.decoded.resize(chunk.words * code.word_bytes());
    const std::span<std::uint8_t> words = chunk.out = in_place ? chunk.in : chunk.decoded;
    const Summary share =
        decoder.decode({chunk.in, words, chunk.erasures, chunk.syndromes, chunk.status, chunk.nearest});
    if (encoder) encoder->extract(words, chunk.separate_output(code.message_bytes()));
    const std::lock_guard lock(summary_mutex);
    summary += share;
  };
  const Stopwatch stopwatch;
  pipe.run(
      transform,
      [&](WordPipe::Chunk& chunk) {
        if (erasure_file) erasure_file->read(chunk, chunk.erasures);
        if (syndrome_file) syndrome_file->read(chunk, chunk.syndromes);
        if (decoder.soft() || (in_place && format == Format::packed))
          misreading.note(chunk.in, chunk.syndromes);
      },
      [&](const WordPipe::Chunk& chunk) {
        if (status_file) status_file->write(chunk);
      });
  const double seconds = stopwatch.seconds();
  if (status_file) status_file->commit();
  pipe.commit();
  const Algorithm algorithm = decoder.soft() ? options.algorithm : decoder.local().algorithm();
  return {summary, seconds, algorithm, decoder.local().isa(), pipe.threads(), misreading.advice(summary)};
}

}  // namespace tannery::detail
