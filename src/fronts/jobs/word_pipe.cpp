#include "fronts/jobs/word_pipe.hpp"

#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <atomic>

#include "base/packed.hpp"
#include "batch/workers.hpp"
#include "kernels/api.hpp"

namespace tannery::detail {

WordPipe::WordPipe(const WordFiles& files, Shape shape, unsigned threads, const Caller& caller)
    : caller_(caller),
      format_(format_named(files.format)),
      in_(files.in),
      reader_(in_, {format_, shape.in_bits}, shape.content),
      out_(files.out),
      writer_(out_, {format_, shape.out_bits}),
      in_bytes_(bytes_for(shape.in_bits)),
      granule_(std::max(WordLayout(format_, shape.in_bits).least_words(),
                        WordLayout(format_, shape.out_bits).least_words())),
      threads_(Workers(threads).threads()),
      slots_(caller.ranks != nullptr || threads_ == 1 ? 1 : threads_ + 2),
      most_words_(words_worth_a_call(bytes_for(std::max(shape.in_bits, shape.out_bits)),
                                     caller.ranks != nullptr ? threads_ * caller.processes() : 1)) {}

void WordPipe::read(Chunk& chunk) {
  // The first chunks are small, so that a short file reaches every thread too.
  const std::size_t batches = slots_ == 1 ? most_words_ : words_read_ / kernels::kMaxLanes / threads_ + 1;
  const std::size_t room = std::min(batches * kernels::kMaxLanes, most_words_);
  chunk.in_memory.resize(room * in_bytes_);
  chunk.first = words_read_;
  chunk.words = reader_.read(chunk.in_memory, granule_);
  chunk.last = reader_.ended();
  chunk.out = chunk.in = std::span(chunk.in_memory).first(chunk.words * in_bytes_);
  words_read_ += chunk.words;
}

std::uint64_t WordPipe::run(const Step& transform, const Step& after_reading, const Step& after_writing) {
  std::vector<Chunk> chunks(slots_);  // they leave in order, so a ring will do
  std::size_t started = 0;
  std::atomic<std::uint64_t> bytes_read = 0;
  const auto take_in = [&] {
    Chunk& chunk = chunks[started++ % slots_];
    read(chunk);
    bytes_read = in_.bytes_read();
    if (after_reading) after_reading(chunk);
    return &chunk;
  };
  const auto change = [&](Chunk* chunk) {
    transform(*chunk);
    return chunk;
  };
  const auto give_out = [&](Chunk* chunk) {
    writer_.write(chunk->out);
    if (after_writing) after_writing(*chunk);
    if (!chunk->last) caller_.progress({chunk->first + chunk->words, "word", in_.percent(bytes_read)});
  };

  while (slots_ == 1 && !reader_.ended()) give_out(change(take_in()));
  if (slots_ == 1) return words_read_;
  const auto source = [&](tbb::flow_control& control) -> Chunk* {
    if (!reader_.ended()) return take_in();
    control.stop();
    return nullptr;
  };
  tbb::task_arena(static_cast<int>(threads_)).execute([&] {
    tbb::parallel_pipeline(slots_,
                           tbb::make_filter<void, Chunk*>(tbb::filter_mode::serial_in_order, source) &
                               tbb::make_filter<Chunk*, Chunk*>(tbb::filter_mode::parallel, change) &
                               tbb::make_filter<Chunk*, void>(tbb::filter_mode::serial_in_order, give_out));
  });
  return words_read_;
}

}  // namespace tannery::detail
