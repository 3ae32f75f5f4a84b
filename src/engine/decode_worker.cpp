#include "engine/decode_worker.hpp"

#include <cstring>

#include "base/packed.hpp"
#include "engine/erasure_stage.hpp"

namespace tannery::detail {

DecodeWorker::DecodeWorker(const DecodePlan& plan, const kernels::Table& kernels)
    : plan_(plan),
      bytes_(bytes_for(plan.transmitted)),
      batch_(kernels, plan.layout.view(), plan.length, plan.max_rounds),
      unwanted_(bytes_) {
  for (const Rule& rule : plan.stages) {
    Stage& stage = stages_.emplace_back(Stage{rule(batch_), {}, {}});
    stage.fresh.reserve(4 * stages_.size() * kernels.lanes);
    stage.slow.reserve(4 * stages_.size() * kernels.lanes);
  }
}

Summary DecodeWorker::run(const DecodeCall& call, BatchQueue& queue, bool may_defer) {
  summary_ = {};
  batch_.erasures.fill(nullptr);
  if (may_defer && batch_.parks) {
    parked_.reserve(std::size_t{2} * batch_.kernels.lanes);
    attempts_.resize(parked_.capacity() * bytes_);
  }
  PerLane<Waiting> words;
  for (auto range = queue.take(); range.count != 0; range = queue.take()) {
    for (Index lane = 0; lane < range.count; ++lane) words[lane] = {range.first + lane, 0};
    decode(call, 0, std::span(words).first(range.count), may_defer);
    decode_waiting(call, batch_.kernels.lanes, may_defer);
    decode_parked(call, batch_.kernels.lanes, true);
  }
  decode_parked(call, 1, false);
  decode_waiting(call, 1, false);
  return summary_;
}

void DecodeWorker::decode_waiting(const DecodeCall& call, std::size_t at_least, bool may_defer) {
  for (std::size_t stage = 0; stage < stages_.size(); ++stage) {
    const auto drain = [&](std::vector<Waiting>& waiting, bool deferring) {
      while (waiting.size() >= at_least) {
        const std::size_t count = std::min<std::size_t>(waiting.size(), batch_.kernels.lanes);
        decode(call, stage, std::span(waiting).last(count), deferring);
        waiting.resize(waiting.size() - count);
      }
    };
    auto& [rule, fresh, slow] = stages_[stage];
    if (may_defer) drain(fresh, true);
    if (!may_defer) slow.insert(slow.end(), fresh.begin(), fresh.end());
    if (!may_defer) fresh.clear();
    drain(slow, false);
  }
}

void DecodeWorker::decode_parked(const DecodeCall& call, std::size_t at_least, bool may_defer) {
  while (parked_.size() >= at_least) {
    const std::size_t count = std::min<std::size_t>(parked_.size(), batch_.kernels.lanes);
    PerLane<Waiting> words;  // a copy, since those that park again take these places
    std::ranges::copy(std::span(parked_).last(count), words.begin());
    parked_.resize(parked_.size() - count);
    decode(call, 0, std::span(words).first(count), may_defer, &attempts_[parked_.size() * bytes_]);
  }
}

void DecodeWorker::decode(const DecodeCall& call, std::size_t stage, std::span<const Waiting> words,
                          bool may_defer, const std::uint8_t* attempts) {
  const Lanes all = first_lanes(static_cast<Index>(words.size()));
  slice_words(call, words, attempts);
  batch_.lanes = all;
  batch_.may_defer = may_defer;
  batch_.may_park = may_defer && call.erasures == nullptr;
  batch_.was_parked = attempts != nullptr;
  batch_.failed = batch_.deferred = batch_.parked = {};
  batch_.rounds.fill(0);
  if (call.erasures != nullptr) {
    slice_erasures(call, words);
    batch_.lanes = fill_erasures(batch_, *call.erasure_locator, all, call.idle_limit);
  }
  const Lanes known = batch_.lanes;
  for (Index lane = 0; (stage != 0 || batch_.was_parked) && lane < words.size(); ++lane)
    batch_.rounds[lane] = words[lane].rounds;
  stages_[stage].rule();

  for_each_lane(batch_.deferred, [&](Index lane) { stages_[stage].slow.push_back(words[lane]); });
  const Lanes passed_on =
      stage + 1 < stages_.size() ? batch_.with_rounds_left(batch_.failed & known) : Lanes{};
  for_each_lane(passed_on, [&](Index lane) {
    stages_[stage + 1].fresh.push_back({words[lane].word, batch_.rounds[lane]});
  });
  const Lanes done = all - batch_.deferred - batch_.parked - passed_on;
  write_words(call, words, done);
  summary_ += batch_.summary_of(done);
  for_each_lane(call.status != nullptr ? done : Lanes{},
                [&](Index lane) { call.status[words[lane].word] = batch_.status_of(lane, flips_[lane]); });
}

void DecodeWorker::slice_words(const DecodeCall& call, std::span<const Waiting> words,
                               const std::uint8_t* attempts) {
  // Erased bits must read as 0, and in place the flips are counted after the received word is gone.
  const bool staging = call.erasures != nullptr || (call.received == call.decoded && call.status != nullptr);
  if (staging) staged_.resize(bytes_ * batch_.kernels.lanes);
  for (Index lane = 0; lane < words.size(); ++lane) {
    const std::size_t at = words[lane].word * bytes_;
    received_[lane] = call.received + at;
    if (!staging) continue;
    std::uint8_t* const copy = &staged_[lane * bytes_];
    std::memcpy(copy, received_[lane], bytes_);
    if (call.erasures != nullptr) {
      std::transform(copy, copy + bytes_, call.erasures + at, copy,
                     [](std::uint8_t bits, std::uint8_t erased) { return bits & ~erased; });
    }
    received_[lane] = copy;
  }
  PerLane<const std::uint8_t*> from;
  for (Index lane = 0; lane < words.size(); ++lane)
    from[lane] = attempts != nullptr ? attempts + lane * bytes_ : received_[lane];
  std::fill(from.begin() + std::ssize(words), from.begin() + batch_.kernels.lanes, from[0]);
  batch_.kernels.slice(from.data(), plan_.transmitted, batch_.word.data());
  plan_.punctured.run(batch_.kernels, batch_.word, batch_.word);
}

void DecodeWorker::slice_erasures(const DecodeCall& call, std::span<const Waiting> words) {
  batch_.need_erased();
  for (Index lane = 0; lane < batch_.kernels.lanes; ++lane) {
    batch_.erasures[lane] = call.erasures + words[lane < words.size() ? lane : 0].word * bytes_;
  }
  batch_.kernels.slice(batch_.erasures.data(), plan_.transmitted, batch_.erased.data());
  if (plan_.punctured.targets.empty()) return;
  // In a word with erasures, what was solved for the punctured variables does not hold.
  for (const Index plane : plan_.punctured.targets) batch_.erased.clear(plane);
  const Lanes with_erasures = batch_.kernels.with_erasures(batch_.code, batch_.view());
  for (const Index plane : plan_.punctured.targets) batch_.erased.assign(plane, with_erasures);
}

void DecodeWorker::write_words(const DecodeCall& call, std::span<const Waiting> words, const Lanes& done) {
  const Lanes as_received = plan_.on_failure == OnFailure::received ? batch_.failed & done : Lanes{};
  const Lanes from_planes = done - as_received;
  PerLane<std::uint8_t*> to;
  to.fill(unwanted_.data());
  for_each_lane(from_planes, [&](Index lane) { to[lane] = call.decoded + words[lane].word * bytes_; });
  for_each_lane(batch_.parked, [&](Index lane) {
    to[lane] = &attempts_[parked_.size() * bytes_];
    parked_.push_back({words[lane].word, batch_.rounds[lane]});
  });
  if (any(from_planes | batch_.parked))
    batch_.kernels.unslice(batch_.word.data(), plan_.transmitted, to.data());

  for_each_lane(call.status != nullptr ? from_planes : Lanes{}, [&](Index lane) {
    flips_[lane] = batch_.kernels.distance(received_[lane], to[lane], plan_.transmitted);
  });
  for_each_lane(as_received, [&](Index lane) {
    std::uint8_t* word = call.decoded + words[lane].word * bytes_;
    if (word != received_[lane]) std::memcpy(word, received_[lane], bytes_);
    clear_padding(word, plan_.transmitted);
    flips_[lane] = 0;
  });
}

}  // namespace tannery::detail
