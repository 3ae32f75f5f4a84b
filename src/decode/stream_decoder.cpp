// The public StreamDecoder.
#include "decode/batch_decoder.hpp"

namespace tannery {
namespace detail {

class WordStream {
 public:
  WordStream(std::shared_ptr<const BatchDecoder> decoder, StreamDecoder::Sink sink, std::size_t hold)
      : decoder_(std::move(decoder)), sink_(std::move(sink)), bytes_(decoder_->word_bytes()) {
    if (!sink_) fail("a stream needs a sink");
    if (hold == 0) hold = words_worth_a_call(bytes_, decoder_->threads());
    if (hold > held_.max_size() / bytes_) fail("a stream cannot hold {} words", grouped(hold));
    room_ = hold * bytes_;
  }

  void push(std::span<const std::uint8_t> bytes) {
    while (!bytes.empty()) {
      const auto taken = bytes.first(std::min(bytes.size(), room_ - held_.size()));
      held_.insert(held_.end(), taken.begin(), taken.end());
      bytes = bytes.subspan(taken.size());
      if (held_.size() == room_) flush();
    }
  }

  void flush() {
    const std::size_t size = held_.size() / bytes_ * bytes_;
    if (size == 0) return;
    decoded_.resize(size);
    status_.resize(size / bytes_);
    summary_ += decoder_->decode(std::span(held_).first(size), nullptr, decoded_, status_);
    held_.erase(held_.begin(), held_.begin() + static_cast<std::ptrdiff_t>(size));
    sink_(decoded_, status_);
  }

  Summary finish() {
    flush();
    if (!held_.empty()) fail("the stream ends inside a word, after {} of its {} bytes", held_.size(), bytes_);
    return summary_;
  }

 private:
  std::shared_ptr<const BatchDecoder> decoder_;
  StreamDecoder::Sink sink_;
  std::size_t bytes_;
  std::size_t room_;
  std::vector<std::uint8_t> held_;
  std::vector<std::uint8_t> decoded_;
  std::vector<WordStatus> status_;
  Summary summary_;
};

}  // namespace detail

StreamDecoder::StreamDecoder(const Decoder& decoder, Sink sink, std::size_t hold)
    : stream_(std::make_unique<detail::WordStream>(decoder.decoder_, std::move(sink), hold)) {}
StreamDecoder::StreamDecoder(StreamDecoder&&) noexcept = default;
StreamDecoder& StreamDecoder::operator=(StreamDecoder&&) noexcept = default;
StreamDecoder::~StreamDecoder() = default;

void StreamDecoder::push(std::span<const std::uint8_t> bytes) { stream_->push(bytes); }
void StreamDecoder::flush() { stream_->flush(); }
Summary StreamDecoder::finish() { return stream_->finish(); }

}  // namespace tannery
