#include "simulate/experiment.hpp"

#include <cmath>
#include <cstring>

#include "base/error.hpp"
#include "base/packed.hpp"
#include "batch/backend.hpp"
#include "io/soft_format.hpp"
#include "rules/table.hpp"

namespace tannery::detail {
namespace {

/// The threads share out the noise and the counting too, so each decodes by itself.
DecoderOptions for_one_thread(DecoderOptions options, Algorithm algorithm) {
  options.algorithm = algorithm;
  options.threads = 1;
  return without_unused(options);
}

}  // namespace

AnyChannel channel_of(const Point& point, const Code& code, std::uint64_t seed) {
  const auto bits = static_cast<Index>(code.transmitted_length());
  if (point.noise == Noise::awgn) return GaussianChannel(code, point.level, seed);
  if (point.noise != Noise::weight) return Channel::symmetric(bits, point.level, seed);
  if (point.level < 0 || point.level > kNone || point.level != std::floor(point.level)) {
    fail("a weight must be a whole number, not {}", point.level);
  }
  return Channel::fixed_weight(bits, static_cast<std::uint64_t>(point.level), seed);
}

Experiment::Experiment(const Code& code, const CodewordSource& source, const DecoderOptions& options,
                       const Point& point)
    : bits_(static_cast<Index>(code.transmitted_length())),
      source_(source),
      noise_(point.noise),
      channel_(channel_of(point, code, options.seed)),
      decoder_(code, for_one_thread(options, point.algorithm)),
      workers_(options.threads) {}

std::vector<Counts> Experiment::count(std::uint64_t first, std::uint64_t words) const {
  const std::size_t even_share =
      std::max<std::size_t>(words / threads() / kernels::kMaxLanes, 1) * kernels::kMaxLanes;
  const std::size_t worth =
      noise_ == Noise::awgn ? soft_words_worth_a_call(bits_, 1) : words_worth_a_call(bytes_for(bits_), 1);
  const auto part = static_cast<Index>(std::min(even_share, worth));
  BatchQueue queue(words, part);
  std::vector<Counts> parts(queue.batches());
  workers_.run(queue, [&] {
    for (auto range = queue.take(); range.count != 0; range = queue.take()) {
      parts[range.first / part] = count_until(first + range.first, range.count, range.count);
    }
  });
  return parts;
}

void Experiment::transmit(Buffers& buffers, std::uint64_t first, std::size_t words) const {
  for (Bytes* buffer : {&buffers.sent, &buffers.decoded}) buffer->resize(words * bytes_for(bits_));
  buffers.noisy.resize(noise_ == Noise::awgn ? words * bits_ : buffers.sent.size());
  buffers.status.resize(words);
  source_.fill(buffers.sent, first);
  if (noise_ == Noise::awgn) {
    const auto values = values_in<std::int8_t>(std::span(buffers.noisy));
    std::get<GaussianChannel>(channel_).send(buffers.sent, first, values);
    decoder_.decode_soft(std::span<const std::int8_t>(values), buffers.decoded, {.status = buffers.status});
  } else if (noise_ == Noise::bec) {
    std::ranges::fill(buffers.noisy, 0);
    std::get<Channel>(channel_).corrupt(buffers.noisy, first);
    decoder_.decode_with_erasures(buffers.sent, buffers.noisy, buffers.decoded, buffers.status);
  } else {
    std::ranges::copy(buffers.sent, buffers.noisy.begin());
    std::get<Channel>(channel_).corrupt(buffers.noisy, first);
    decoder_.decode(buffers.noisy, buffers.decoded, buffers.status);
  }
}

Counts Experiment::count_until(std::uint64_t first, std::uint64_t words, std::uint64_t errors) const {
  const auto distance = choose_kernels(decoder_.isa(), bits_).distance;
  const std::size_t bytes = bytes_for(bits_);
  Counts counts;
  pool_.borrow([] { return std::make_unique<Buffers>(); },
               [&](Buffers& buffers) {
                 transmit(buffers, first, words);
                 for (; counts.words < words && counts.word_errors < errors; ++counts.words) {
                   const WordStatus& word = buffers.status[counts.words];
                   const std::uint8_t* const sent = &buffers.sent[counts.words * bytes];
                   const std::uint8_t* const decoded = &buffers.decoded[counts.words * bytes];
                   counts.rounds += word.rounds;
                   if (word.status != Status::failed && std::memcmp(sent, decoded, bytes) == 0) continue;
                   const std::uint64_t wrong = distance(sent, decoded, bits_);
                   counts += {.word_errors = 1,
                              .undetected = word.status != Status::failed ? 1U : 0U,
                              .bit_errors = wrong,
                              .bit_errors_squared = wrong * wrong};
                 }
               });
  return counts;
}

}  // namespace tannery::detail
