#include "fronts/jobs/shared_decoder.hpp"

#include "code/access.hpp"
#include "code/fingerprint.hpp"
#include "fronts/jobs/job_decoder.hpp"

namespace tannery::detail {
namespace {

/// Goes before a rank's words.
struct DecodeOrder {
  std::uint64_t setup;
  std::uint64_t word_bytes;
  std::uint64_t erasure_bytes;
  std::uint64_t status_entries;
};

}  // namespace

SharedDecoder::SharedDecoder(const Code& code, const DecoderOptions& options, const Caller& caller)
    : decoder_(job_decoder(code, options, caller)),
      bytes_(code.word_bytes()),
      ranks_(caller.ranks),
      setup_(ranks_ == nullptr
                 ? 0
                 : fingerprint(tanner_code(code), options) + static_cast<std::uint64_t>(options.algorithm)) {}

Summary SharedDecoder::decode_here(const Words& words) const {
  return words.erasures.empty()
             ? decoder_.decode(words.received, words.decoded, words.status)
             : decoder_.decode_with_erasures(words.received, words.erasures, words.decoded, words.status);
}

SharedDecoder::Words SharedDecoder::share_of(int rank, const Words& words) const {
  const std::size_t first = ranks_->share_start(rank, words.received.size() / bytes_);
  const std::size_t count = ranks_->share_start(rank + 1, words.received.size() / bytes_) - first;
  const auto cut = [&](auto all, std::size_t each) {
    return all.empty() ? all : all.subspan(first * each, count * each);
  };
  return {cut(words.received, bytes_), cut(words.erasures, bytes_), cut(words.decoded, bytes_),
          cut(words.status, 1)};
}

Summary SharedDecoder::decode(const Words& words) const {
  if (ranks_ == nullptr) return decode_here(words);
  for (int rank = 1; rank < ranks_->size(); ++rank) {
    const Words share = share_of(rank, words);
    ranks_->send_value(
        rank, DecodeOrder{setup_, share.received.size(), share.erasures.size(), share.status.size()});
    ranks_->send(rank, share.received);
    ranks_->send(rank, share.erasures);
  }
  Summary summary = decode_here(share_of(0, words));
  for (int rank = 1; rank < ranks_->size(); ++rank) {
    const Words share = share_of(rank, words);
    summary += ranks_->receive_value<Summary>(rank);
    ranks_->receive(rank, share.decoded);
    ranks_->receive(rank, share.status);
  }
  return summary;
}

void SharedDecoder::serve() const {
  std::vector<std::uint8_t> words;
  std::vector<std::uint8_t> erasures;
  std::vector<WordStatus> status;
  while (ranks_->await_work()) {
    const auto order = ranks_->receive_value<DecodeOrder>(0);
    check_same_setup(setup_, order.setup);
    words.resize(order.word_bytes);
    erasures.resize(order.erasure_bytes);
    status.resize(order.status_entries);
    ranks_->receive(0, std::span(words));
    ranks_->receive(0, std::span(erasures));
    ranks_->send_value(0, decode_here({words, erasures, words, status}));
    ranks_->send(0, std::span(words));
    ranks_->send(0, std::span(status));
  }
}

}  // namespace tannery::detail
