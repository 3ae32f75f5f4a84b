#include "engine/packed_port.hpp"

#include <cstring>

#include "base/packed.hpp"

namespace tannery::detail {
namespace {

/// Erased bits must read as 0, and in place the flips are counted after the received word is gone.
bool needs_staging(const DecodeCall& call) {
  return call.erasures != nullptr || (call.received == call.decoded && call.status != nullptr);
}

}  // namespace

PackedPort::PackedPort(const DecodePlan& plan, Stages& stages)
    : plan_(plan),
      stages_(stages),
      kernels_(stages.words().kernels()),
      bytes_(bytes_for(plan.transmitted)),
      unwanted_(bytes_) {}

void PackedPort::make_room(const DecodeCall& call) {
  if (needs_staging(call)) staged_.resize(bytes_ * kernels_.lanes);
  if (call.erasures != nullptr) stages_.words().need_erased();
  if (call.syndromes != nullptr && syndromes_.empty())
    syndromes_ = Planes::for_words(plan_.code.graph().constraints(), kernels_.lanes);
  if (call.soft != nullptr && !soft_) soft_ = std::make_unique<SoftPort>(plan_, stages_);
}

Lanes PackedPort::load(const DecodeCall& call, std::span<const Waiting> words,
                       std::optional<const std::uint8_t*> attempts) {
  Lanes known = first_lanes(static_cast<Index>(words.size()));
  const Heard* heard = call.erasures != nullptr ? heard_.data() : nullptr;
  if (call.soft != nullptr) {
    SoftPort& soft = *soft_;
    soft.read(call, words);
    for (Index lane = 0; lane < words.size(); ++lane) received_[lane] = soft.signs(lane);
    if (!attempts) known = soft.determined(known);
    heard = soft.heard();
  } else {
    take_bits(call, words);
  }
  PerLane<const std::uint8_t*> from;
  for (Index lane = 0; lane < words.size(); ++lane)
    from[lane] = attempts && words[lane].own != 0 ? *attempts + lane * bytes_ : received_[lane];
  std::fill(from.begin() + std::ssize(words), from.begin() + kernels_.lanes, from[0]);
  kernels_.slice(from.data(), plan_.transmitted, stages_.words().planes().data());
  stages_.start(heard, slice_syndromes(call, words));
  attempts_ = {};
  if (call.erasures == nullptr) return known;

  slice(call.erasures, plan_.transmitted, words, stages_.words().erased());
  return stages_.fill(known);
}

void PackedPort::take_bits(const DecodeCall& call, std::span<const Waiting> words) {
  const bool staging = needs_staging(call);
  for (Index lane = 0; lane < words.size(); ++lane) {
    const std::size_t at = words[lane].word * bytes_;
    received_[lane] = call.received + at;
    if (!staging) continue;
    std::uint8_t* const copy = &staged_[lane * bytes_];
    std::memcpy(copy, std::exchange(received_[lane], copy), bytes_);
    if (call.erasures == nullptr) continue;
    heard_[lane].erased = call.erasures + at;
    std::transform(copy, copy + bytes_, call.erasures + at, copy,
                   [](std::uint8_t bits, std::uint8_t erased) { return bits & ~erased; });
  }
}

Planes* PackedPort::slice_syndromes(const DecodeCall& call, std::span<const Waiting> words) {
  if (call.syndromes == nullptr) return nullptr;
  slice(call.syndromes, plan_.code.graph().constraints(), words, syndromes_);
  return &syndromes_;
}

void PackedPort::slice(const std::uint8_t* items, Index bits, std::span<const Waiting> words,
                       Planes& planes) const {
  PerLane<const std::uint8_t*> from;
  for (Index lane = 0; lane < kernels_.lanes; ++lane)
    from[lane] = items + words[lane < words.size() ? lane : 0].word * bytes_for(bits);
  kernels_.slice(from.data(), bits, planes.data());
}

void PackedPort::keep_attempt(Index lane, std::uint8_t* bits) {
  insert(attempts_, lane);
  targets_[lane] = bits;
}

void PackedPort::write(const DecodeCall& call, std::span<const Waiting> words, const Lanes& done,
                       const Lanes& failed) {
  const Lanes from_planes = plan_.on_failure == OnFailure::received ? done - failed : done;
  for_each_lane(from_planes, [&](Index lane) { targets_[lane] = call.decoded + words[lane].word * bytes_; });
  for_each_lane(first_lanes(kernels_.lanes) - from_planes - attempts_,
                [&](Index lane) { targets_[lane] = unwanted_.data(); });
  if (any(from_planes | attempts_))
    kernels_.unslice(stages_.words().planes().data(), plan_.transmitted, targets_.data());
}

Lanes PackedPort::refuted(const DecodeCall& call, const Lanes& decoded, bool is_blind) {
  if (call.soft == nullptr) return {};
  return lanes_where(decoded, [&](Index lane) {
    return stages_.words().rounds().spent(lane) != 0 && soft_->refutes(lane, targets_[lane], is_blind);
  });
}

void PackedPort::report(const DecodeCall& call, std::span<const Waiting> words, const Lanes& done,
                        const Outcome& outcome) {
  const auto place_of = [&](Index lane) { return call.decoded + words[lane].word * bytes_; };
  for_each_lane(plan_.on_failure == OnFailure::received ? outcome.failed & done : Lanes{}, [&](Index lane) {
    if (place_of(lane) != received_[lane]) std::memcpy(place_of(lane), received_[lane], bytes_);
    clear_padding(place_of(lane), plan_.transmitted);
  });
  for_each_lane(call.status != nullptr ? done : Lanes{}, [&](Index lane) {
    const Index flips = kernels_.distance(received_[lane], place_of(lane), plan_.transmitted);
    call.status[words[lane].word] = stages_.status_of(lane, outcome.failed, flips);
  });
  for_each_lane(call.nearest != nullptr ? done : Lanes{}, [&](Index lane) {
    call.nearest[words[lane].word] = has(outcome.nearest, lane) && !has(outcome.failed, lane) ? 1 : 0;
  });
}

}  // namespace tannery::detail
