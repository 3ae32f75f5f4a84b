// The public StreamDecoder.
#include "base/error.hpp"
#include "base/text.hpp"
#include "decode/batch_decoder.hpp"

namespace tannery {
namespace detail {

class WordStream {
 public:
  /// `soft` says what the values are like, if it takes any.
  WordStream(std::shared_ptr<const BatchDecoder> decoder, std::optional<SoftValues> soft,
             StreamDecoder::Sink sink, std::size_t hold)
      : decoder_(std::move(decoder)),
        soft_(soft),
        sink_(std::move(sink)),
        bytes_(soft ? decoder_->word_bits() * value_bytes(soft->type) : bytes_for(decoder_->word_bits())) {
    if (!sink_) fail("a stream needs a sink");
    soft ? BatchDecoder::check_soft(soft->type, soft->options) : decoder_->check_takes_bits();
    if (hold == 0) hold = (soft ? soft_words_worth_a_call : words_worth_a_call)(bytes_, decoder_->threads());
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
    status_.resize(size / bytes_);
    decoded_.resize(status_.size() * bytes_for(decoder_->word_bits()));
    summary_ += soft_ ? decode_soft(*soft_, size)
                      : decoder_->decode(std::span(held_).first(size), decoded_, {.status = status_});
    held_.erase(held_.begin(), held_.begin() + static_cast<std::ptrdiff_t>(size));
    sink_(decoded_, status_);
  }

  Summary finish() {
    flush();
    if (!held_.empty()) {
      fail("the stream ends inside a word, after {} of its {} bytes; that is word {}", held_.size(), bytes_,
           summary_.words());
    }
    return summary_;
  }

 private:
  Summary decode_soft(SoftValues values, std::size_t size) {
    values.data = held_.data();
    values.count = size / value_bytes(values.type);
    try {
      return decoder_->decode_soft(values, decoded_, {.status = status_});
    } catch (const NotANumber& error) {
      throw NotANumber(summary_.words() + error.word, error.position);
    }
  }

  std::shared_ptr<const BatchDecoder> decoder_;
  std::optional<SoftValues> soft_;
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
    : stream_(std::make_unique<detail::WordStream>(decoder.decoder_, std::nullopt, std::move(sink), hold)) {}
StreamDecoder::StreamDecoder(const Decoder& decoder, SoftType type, const SoftOptions& options, Sink sink,
                             std::size_t hold)
    : stream_(std::make_unique<detail::WordStream>(decoder.decoder_, SoftValues(type, nullptr, 0, options),
                                                   std::move(sink), hold)) {}
StreamDecoder::StreamDecoder(StreamDecoder&&) noexcept = default;
StreamDecoder& StreamDecoder::operator=(StreamDecoder&&) noexcept = default;
StreamDecoder::~StreamDecoder() = default;

void StreamDecoder::push(std::span<const std::uint8_t> bytes) { stream_->push(bytes); }
void StreamDecoder::flush() { stream_->flush(); }
Summary StreamDecoder::finish() { return stream_->finish(); }

}  // namespace tannery
