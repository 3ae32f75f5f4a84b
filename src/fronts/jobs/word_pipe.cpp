#include "fronts/jobs/word_pipe.hpp"

#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <exception>

#include "base/packed.hpp"
#include "batch/workers.hpp"
#include "code/access.hpp"
#include "code/syndromes.hpp"
#include "kernels/api.hpp"

namespace tannery::detail {
namespace {

/// Whether most of the words that are not zero satisfy the code. Some codewords do have only bytes of 0
/// and 1.
bool are_codewords(const Code& code, std::span<const std::uint8_t> words) {
  const std::size_t bytes = code.word_bytes();
  std::vector<std::uint8_t> others;
  for (std::size_t at = 0; at < words.size(); at += bytes) {
    const auto word = words.subspan(at, bytes);
    if (std::ranges::max(word) != 0) others.insert(others.end(), word.begin(), word.end());
  }
  const Summary summary = Decoder(code, {.max_rounds = 0, .threads = 1}).decode(others, others);
  return summary.clean * 4 > summary.words() * 3;
}

std::size_t bits_of(Content content, const Code& code) {
  if (content == Content::syndromes) return syndrome_bits(tanner_code(code));
  return content == Content::words ? code.transmitted_length() : code.dimension();
}

}  // namespace

WordPipe::WordPipe(const Code& code, const WordFiles& files, Content content, std::size_t out_bits,
                   unsigned threads, const Caller& caller, SoftEnds soft)
    : code_(code),
      caller_(caller),
      content_(content),
      soft_(soft),
      format_(format_named(files.format)),
      format_in_doubt_(files.format.empty() && !soft.in),
      in_bits_(bits_of(content, code)),
      in_(files.in),
      reader_(soft.in ? decltype(reader_)(std::in_place_type<SoftReader>, in_, *soft.in, in_bits_)
                      : decltype(reader_)(std::in_place_type<WordReader>, in_, WordLayout(format_, in_bits_),
                                          content)),
      out_(files.out),
      writer_(out_, {format_, out_bits}),
      in_bytes_(soft.in ? in_bits_ * value_bytes(*soft.in) : bytes_for(in_bits_)),
      granule_(
          std::max(WordLayout(format_, in_bits_).least_words(), WordLayout(format_, out_bits).least_words())),
      threads_(Workers(threads).threads()),
      slots_(caller.ranks != nullptr || threads_ == 1 ? 1 : threads_ + 2),
      most_words_(words_worth_a_call(bytes_for(std::max(in_bits_, out_bits)),
                                     caller.ranks != nullptr ? threads_ * caller.processes() : 1)) {
  if (!soft.in && !soft.out) return;
  constexpr std::size_t kWrittenValueBytes = 16;  // as a float and as text
  const std::size_t largest =
      soft.in ? in_bytes_
              : out_bits * (soft.out == SoftFormat::text ? kWrittenValueBytes : value_bytes(*soft.out));
  most_words_ =
      std::max(soft_words_worth_a_call(largest, caller.ranks != nullptr ? threads_ * caller.processes() : 1),
               granule_);
}

std::optional<std::uint64_t> WordPipe::input_words() const {
  const std::optional<std::uint64_t> size = in_.size();
  if (!size || (soft_.in ? soft_.in == SoftFormat::text : format_ == Format::text)) return std::nullopt;
  return soft_.in ? *size / in_bytes_ : *size * 8 / WordLayout(format_, in_bits_).stride();
}

bool WordPipe::ended() const {
  return std::visit([](const auto& reader) { return reader.ended(); }, reader_);
}

void WordPipe::read(Chunk& chunk) {
  // The first chunks are small, so that a short file reaches every thread too.
  const std::size_t batch = soft_.in ? WordLayout::kGroup : kernels::kMaxLanes;
  const std::size_t batches = slots_ == 1 ? most_words_ : words_read_ / batch / threads_ + 1;
  const std::size_t room = std::min(batches * batch, most_words_);
  chunk.in_memory.resize(room * in_bytes_);
  chunk.first = words_read_;
  chunk.words = std::visit([&](auto& reader) { return reader.read(chunk.in_memory, granule_); }, reader_);
  chunk.last = ended();
  chunk.out = chunk.in = std::span(chunk.in_memory).first(chunk.words * in_bytes_);
  words_read_ += chunk.words;
  if (format_in_doubt_ && std::get<WordReader>(reader_).seems_unpacked()) question_format(chunk);
}

void WordPipe::question_format(const Chunk& chunk) {
  format_in_doubt_ = false;
  if (in_.size().value_or(chunk.last ? in_.bytes_read() : 0) % in_bits_ != 0) return;
  const std::string doubt =
      in_.name() + ": its bytes are 0s and 1s, as if each were one bit; give --format bytes if so";
  if (content_ != Content::words) return caller_.remark(doubt);  // any bytes are good messages
  if (!are_codewords(code_, chunk.in)) fail("{}, or else --format packed", doubt);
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
    soft_.out ? out_.write(chunk->out) : writer_.write(chunk->out);
    if (after_writing) after_writing(*chunk);
    if (!chunk->last) caller_.progress({chunk->first + chunk->words, "word", in_.percent(bytes_read)});
  };

  while (slots_ == 1 && !ended()) give_out(change(take_in()));
  if (slots_ == 1) return words_read_;
  const auto source = [&](tbb::flow_control& control) -> Chunk* {
    if (!ended()) return take_in();
    control.stop();
    return nullptr;
  };
  // TBB waits for a step that is under way, and the source may be waiting for input that never comes.
  in_.give_up_on(failed_);
  std::exception_ptr first_error;
  const auto noting_errors = [&](const auto& step) {
    return [&](auto&& input) {
      try {
        return step(input);
      } catch (...) {
        if (!failed_.exchange(true)) first_error = std::current_exception();
        throw;
      }
    };
  };
  const auto steps =
      tbb::make_filter<void, Chunk*>(tbb::filter_mode::serial_in_order, noting_errors(source)) &
      tbb::make_filter<Chunk*, Chunk*>(tbb::filter_mode::parallel, noting_errors(change)) &
      tbb::make_filter<Chunk*, void>(tbb::filter_mode::serial_in_order, noting_errors(give_out));
  try {
    tbb::task_arena(static_cast<int>(threads_)).execute([&] { tbb::parallel_pipeline(slots_, steps); });
  } catch (...) {
    std::rethrow_exception(first_error ? first_error : std::current_exception());
  }
  return words_read_;
}

}  // namespace tannery::detail
