#include "fronts/jobs/shared_decoder.hpp"

#include <array>
#include <bit>

#include "code/access.hpp"
#include "code/fingerprint.hpp"
#include "fronts/jobs/job_decoder.hpp"

namespace tannery::detail {
namespace {

/// Goes before a rank's words.
struct DecodeOrder {
  std::uint64_t setup;
  std::array<std::uint64_t, 6> sizes;  // of the members of Words
};

}  // namespace

SharedDecoder::SharedDecoder(const Code& code, const DecodeJob& job, const DecoderOptions& options,
                             const Caller& caller)
    : soft_(job.soft.empty() ? std::nullopt : std::optional(soft_format_named(job.soft))),
      soft_options_(job.soft_options),
      from_syndromes_(job.from_syndromes),
      decoder_(job_decoder(code, options, soft_.has_value(), caller)),
      bytes_(code.word_bytes()),
      ranks_(caller.ranks) {
  if (ranks_ == nullptr) return;
  setup_ = fingerprint(tanner_code(code), options);
  for (const std::uint64_t part :
       {static_cast<std::uint64_t>(options.algorithm), soft_ ? 1 + static_cast<std::uint64_t>(*soft_) : 0,
        std::uint64_t{soft_options_.negate}, std::bit_cast<std::uint64_t>(soft_options_.scale),
        std::uint64_t{from_syndromes_}})
    setup_ = setup_ * 31 + part;
}

Summary SharedDecoder::decode_here(const Words& words) const {
  Extras extras{.status = words.status, .nearest = words.nearest};
  if (!words.erasures.empty()) extras.erasures = words.erasures;
  if (!words.syndromes.empty()) extras.syndromes = words.syndromes;
  if (soft_) return decoder_.decode_soft(soft_values(*soft_, words.in, soft_options_), words.decoded, extras);
  return from_syndromes_ ? decoder_.decode_from_syndromes(words.in, words.decoded, extras)
                         : decoder_.decode_with(words.in, words.decoded, extras);
}

SharedDecoder::Words SharedDecoder::share_of(int rank, const Words& words) const {
  const std::size_t all = words.decoded.size() / bytes_;
  const std::size_t first = ranks_->share_start(rank, all);
  const std::size_t count = ranks_->share_start(rank + 1, all) - first;
  const auto cut = [&](auto items) {
    return items.empty() ? items : items.subspan(first * (items.size() / all), count * (items.size() / all));
  };
  return {cut(words.in),        cut(words.decoded), cut(words.erasures),
          cut(words.syndromes), cut(words.status),  cut(words.nearest)};
}

Summary SharedDecoder::decode(const Words& words) const {
  if (ranks_ == nullptr) return decode_here(words);
  for (int rank = 1; rank < ranks_->size(); ++rank) {
    const Words share = share_of(rank, words);
    ranks_->send_value(rank,
                       DecodeOrder{setup_,
                                   {share.in.size(), share.decoded.size(), share.erasures.size(),
                                    share.syndromes.size(), share.status.size(), share.nearest.size()}});
    for (const auto input : {share.in, share.erasures, share.syndromes}) ranks_->send(rank, input);
  }
  Summary summary = decode_here(share_of(0, words));
  for (int rank = 1; rank < ranks_->size(); ++rank) {
    const Words share = share_of(rank, words);
    summary += ranks_->receive_value<Summary>(rank);
    ranks_->receive(rank, share.decoded);
    ranks_->receive(rank, share.status);
    ranks_->receive(rank, share.nearest);
  }
  return summary;
}

void SharedDecoder::serve() const {
  std::vector<std::uint8_t> in, decoded, erasures, syndromes, nearest;
  std::vector<WordStatus> status;
  while (ranks_->await_work()) {
    const auto order = ranks_->receive_value<DecodeOrder>(0);
    check_same_setup(setup_, order.setup);
    auto size = order.sizes.begin();
    for (auto* bytes : {&in, &decoded, &erasures, &syndromes}) bytes->resize(*size++);
    status.resize(*size++);
    nearest.resize(*size);
    for (auto* input : {&in, &erasures, &syndromes}) ranks_->receive(0, std::span(*input));
    ranks_->send_value(0, decode_here({in, decoded, erasures, syndromes, status, nearest}));
    ranks_->send(0, std::span(decoded));
    ranks_->send(0, std::span(status));
    ranks_->send(0, std::span(nearest));
  }
}

}  // namespace tannery::detail
