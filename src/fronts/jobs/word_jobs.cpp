// The jobs on word files, but for decoding.
#include <atomic>

#include "base/packed.hpp"
#include "fronts/jobs/word_pipe.hpp"
#include "simulate/channel.hpp"

namespace tannery::detail {

std::uint64_t encode_file(const Code& code, const WordFiles& files, bool pad, const EncoderOptions& options,
                          const Caller& caller) {
  const Encoder encoder(code, {.threads = 1, .isa = options.isa});
  WordPipe pipe(code, files, pad ? Content::padded_messages : Content::messages, code.transmitted_length(),
                options.threads, caller);
  const std::uint64_t words = pipe.run(
      [&](WordPipe::Chunk& chunk) { encoder.encode(chunk.in, chunk.separate_output(code.word_bytes())); });
  pipe.commit();
  return words;
}

std::uint64_t extract_file(const Code& code, const WordFiles& files, const EncoderOptions& options,
                           const Caller& caller) {
  const Encoder encoder(code, {.threads = 1, .isa = options.isa});
  WordPipe pipe(code, files, Content::words, code.dimension(), options.threads, caller);
  const std::uint64_t words = pipe.run([&](WordPipe::Chunk& chunk) {
    encoder.extract(chunk.in, chunk.separate_output(code.message_bytes()));
  });
  pipe.commit();
  return words;
}

std::uint64_t syndrome_file(const Code& code, const WordFiles& files, const EncoderOptions& options,
                            const Caller& caller) {
  const SyndromeFormer former(code, {.threads = 1, .isa = options.isa});
  WordPipe pipe(code, files, Content::words, code.constraints(), options.threads, caller);
  const std::uint64_t words = pipe.run([&](WordPipe::Chunk& chunk) {
    former.compute(chunk.in, chunk.separate_output(code.syndrome_bytes()));
  });
  pipe.commit();
  return words;
}

Corrupted corrupt_file(const Code& code, const WordFiles& files, const CorruptJob& job,
                       const Caller& caller) {
  const auto length = static_cast<Index>(code.transmitted_length());
  const Channel channel = job.bsc ? Channel::symmetric(length, *job.bsc, job.seed)
                                  : Channel::fixed_weight(length, job.weight.value_or(0), job.seed);
  WordPipe pipe(code, files, Content::words, length, 0, caller);
  std::atomic<std::uint64_t> flips = 0;
  const std::uint64_t words =
      pipe.run([&](const WordPipe::Chunk& chunk) { flips += channel.corrupt(chunk.out, chunk.first); });
  pipe.commit();
  return {words, flips};
}

void write_pattern(OutputFile& file, std::span<const std::uint32_t> ones, const Code& code,
                   const std::string& format) {
  const WordLayout layout(format_named(format), code.transmitted_length());
  std::vector<std::uint8_t> words(code.word_bytes() *
                                  (layout.format() == Format::ptb64 ? WordLayout::kGroup : 1));
  for (std::size_t at = 0; at < words.size(); at += code.word_bytes()) {
    for (const Index v : ones) flip_bit(&words[at], v);
  }
  WordWriter(file, layout).write(words);
  file.commit();
}

}  // namespace tannery::detail
