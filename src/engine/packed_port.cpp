#include "engine/packed_port.hpp"

#include <cstring>

#include "base/packed.hpp"

namespace tannery::detail {

PackedPort::PackedPort(const DecodePlan& plan, Stages& stages)
    : plan_(plan),
      stages_(stages),
      kernels_(stages.words().kernels()),
      bytes_(bytes_for(plan.transmitted)),
      unwanted_(bytes_) {}

Lanes PackedPort::load(const DecodeCall& call, std::span<const Waiting> words, const std::uint8_t* attempts) {
  // Erased bits must read as 0, and in place the flips are counted after the received word is gone.
  const bool staging = call.erasures != nullptr || (call.received == call.decoded && call.status != nullptr);
  if (staging) staged_.resize(bytes_ * kernels_.lanes);
  PerLane<const std::uint8_t*> from;
  for (Index lane = 0; lane < words.size(); ++lane) {
    const std::size_t at = words[lane].word * bytes_;
    received_[lane] = call.received + at;
    if (staging) {
      std::uint8_t* const copy = &staged_[lane * bytes_];
      std::memcpy(copy, received_[lane], bytes_);
      if (call.erasures != nullptr) {
        std::transform(copy, copy + bytes_, call.erasures + at, copy,
                       [](std::uint8_t bits, std::uint8_t erased) { return bits & ~erased; });
      }
      received_[lane] = copy;
    }
    from[lane] = words[lane].own != 0 ? attempts + lane * bytes_ : received_[lane];
  }
  std::fill(from.begin() + std::ssize(words), from.begin() + kernels_.lanes, from[0]);
  kernels_.slice(from.data(), plan_.transmitted, stages_.words().planes().data());
  stages_.start();
  attempts_ = {};
  const Lanes all = first_lanes(static_cast<Index>(words.size()));
  if (call.erasures == nullptr) return all;

  stages_.words().need_erased();
  for (Index lane = 0; lane < kernels_.lanes; ++lane)
    erasures_[lane] = call.erasures + words[lane < words.size() ? lane : 0].word * bytes_;
  kernels_.slice(erasures_.data(), plan_.transmitted, stages_.words().erased().data());
  return stages_.fill(all, erasures_.data());
}

void PackedPort::keep_attempt(Index lane, std::uint8_t* bits) {
  insert(attempts_, lane);
  targets_[lane] = bits;
}

void PackedPort::store(const DecodeCall& call, std::span<const Waiting> words, const Lanes& done,
                       const Lanes& failed) {
  const auto place_of = [&](Index lane) { return call.decoded + words[lane].word * bytes_; };
  const Lanes as_received = plan_.on_failure == OnFailure::received ? failed & done : Lanes{};
  const Lanes from_planes = done - as_received;
  for_each_lane(from_planes, [&](Index lane) { targets_[lane] = place_of(lane); });
  for_each_lane(first_lanes(kernels_.lanes) - from_planes - attempts_,
                [&](Index lane) { targets_[lane] = unwanted_.data(); });
  if (any(from_planes | attempts_))
    kernels_.unslice(stages_.words().planes().data(), plan_.transmitted, targets_.data());
  for_each_lane(as_received, [&](Index lane) {
    if (place_of(lane) != received_[lane]) std::memcpy(place_of(lane), received_[lane], bytes_);
    clear_padding(place_of(lane), plan_.transmitted);
  });
  for_each_lane(call.status != nullptr ? done : Lanes{}, [&](Index lane) {
    const Index flips = kernels_.distance(received_[lane], place_of(lane), plan_.transmitted);
    call.status[words[lane].word] = stages_.status_of(lane, failed, flips);
  });
}

}  // namespace tannery::detail
