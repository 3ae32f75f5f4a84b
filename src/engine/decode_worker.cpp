#include "engine/decode_worker.hpp"

#include "base/packed.hpp"

namespace tannery::detail {

DecodeWorker::DecodeWorker(const DecodePlan& plan, const kernels::Table& of_planes,
                           const kernels::Table& of_seats)
    : plan_(plan), lanes_(of_planes.lanes), stages_(plan, of_planes, of_seats), port_(plan, stages_) {
  for (std::size_t stage = 0; stage < plan.stages.size(); ++stage) waiting_.emplace_back(lanes_);
}

void DecodeWorker::make_room(const DecodeCall& call, bool is_long) {
  for (std::size_t stage = 0; is_long && stage < waiting_.size(); ++stage) {
    if (plan_.stages[stage].resumes) waiting_[stage].keep_attempts(bytes_for(plan_.transmitted));
  }
  port_.make_room(call);
}

Summary DecodeWorker::run(const DecodeCall& call, BatchQueue& queue, bool is_long) {
  summary_ = {};
  make_room(call, is_long);
  PerLane<Waiting> words;
  for (BatchQueue::Range range = queue.take(), next{}; range.count != 0;
       range = is_long ? next : queue.take()) {
    if (decode_each_alone(call)) break;
    if (is_long) next = queue.take();
    fetch_ahead(call, range, next);
    for (Index lane = 0; lane < range.count; ++lane) words[lane] = {range.first + lane};
    decode_fresh(call, std::span(words).first(range.count), is_long);
    // The last stage first, so that none is given words while it has a full batch.
    for (std::size_t stage = waiting_.size(); stage-- > 0;) {
      if (waiting_[stage].size() < lanes_) continue;
      decode_waiting(call, stage, is_long);
      stage = waiting_.size();
    }
  }
  for (std::size_t stage = 0; stage < waiting_.size(); ++stage) {
    while (waiting_[stage].size() != 0) decode_waiting(call, stage, false);
  }
  stages_.words().ahead() = {};
  return summary_;
}

void DecodeWorker::fetch_ahead(const DecodeCall& call, BatchQueue::Range present, BatchQueue::Range next) {
  if (call.soft != nullptr) return;
  const std::size_t bytes = bytes_for(plan_.transmitted);
  const std::uint8_t* const output = call.decoded + present.first * bytes;
  const std::size_t size = (next.count != 0 ? next.count : present.count) * bytes;
  stages_.words().ahead() = {next.count != 0 ? call.received + next.first * bytes : output, output,
                             size <= kernels::kCachedBytes / 2 ? size : 0, 0};
}

bool DecodeWorker::decode_each_alone(const DecodeCall& call) {
  // Beyond this, planes make the first syndromes more cheaply.
  constexpr std::size_t kFewWords = 6;
  const auto suits = [&](const Rule& rule) {
    return rule.alone && (call.words <= rule.most_alone || !(rule.on_planes || rule.in_seats));
  };
  if (call.words > kFewWords || call.erasures != nullptr || call.soft != nullptr || !suits(plan_.stages[0]))
    return false;
  if (!lone_port_) lone_port_.emplace(plan_);
  for (std::size_t word = 0; word < call.words; ++word) decode_alone(call, word);
  return true;
}

void DecodeWorker::decode_alone(const DecodeCall& call, std::size_t word) {
  const std::size_t at = word * bytes_for(plan_.transmitted);
  LoneWord& lone = lone_port_->word();
  const std::size_t syndrome_at = word * bytes_for(plan_.code.graph().constraints());
  lone_port_->load(call.received + at, call.syndromes != nullptr ? call.syndromes + syndrome_at : nullptr);
  lone.rounds = 0;
  bool failed = lone.unsatisfied() != 0;
  for (std::size_t stage = plan_.first_stage(lone.unsatisfied()); failed; ++stage) {
    const Rule& rule = plan_.stages[stage];
    if (!rule.alone) return static_cast<void>(waiting_[stage].add({word, lone.rounds}));
    lone.allow(lone.rounds, lone.rounds + std::min(rule.rounds, plan_.max_rounds - lone.rounds));
    const bool accepted = stages_.alone(stage)(lone);
    lone.settle();
    failed = !accepted || lone.unsatisfied() != 0;
    const bool is_last = stage + 1 == plan_.stages.size() || lone.rounds == plan_.max_rounds;
    if (failed && (!is_last || plan_.on_failure == OnFailure::received)) lone.undo(0);
    if (is_last) break;
  }
  const WordStatus status =
      status_after(lone.rounds, failed, lone_port_->store(call.received + at, call.decoded + at));
  if (call.status != nullptr) call.status[word] = status;
  ++(failed ? summary_.failed : (status.status == Status::clean ? summary_.clean : summary_.corrected));
}

void DecodeWorker::decode_fresh(const DecodeCall& call, std::span<const Waiting> words, bool may_give_up) {
  const Lanes known = port_.load(call, words, std::nullopt);
  const std::span<const Lanes> starting = stages_.sort(known);
  const auto busiest = static_cast<std::size_t>(
      std::ranges::max_element(starting, {}, [](const Lanes& each) { return count(each); }) -
      starting.begin());
  for (std::size_t stage = 0; stage < starting.size(); ++stage) {
    if (stage != busiest)
      for_each_lane(starting[stage], [&](Index lane) { waiting_[stage].add(words[lane]); });
  }
  stages_.enter(busiest);
  finish(call, busiest, words, known, starting[busiest], may_give_up);
}

void DecodeWorker::decode_waiting(const DecodeCall& call, std::size_t stage, bool may_give_up) {
  PerLane<Waiting> room;
  const std::span<Waiting> words =
      std::span(room).first(std::min<std::size_t>(waiting_[stage].size(), lanes_));
  const Lanes known = port_.load(call, words, waiting_[stage].take(words));
  Rounds& rounds = stages_.words().rounds();
  // A word with earlier rounds has had those on its erasures counted.
  for (Index lane = 0; lane < words.size(); ++lane)
    rounds.set(lane, std::max(rounds.spent(lane), words[lane].earlier));
  stages_.enter(stage);
  const Lanes resumed = lanes_where(known, [&](Index lane) { return words[lane].own != 0; });
  for_each_lane(resumed, [&](Index lane) { rounds.set(lane, rounds.spent(lane) + words[lane].own); });
  stages_.words().set_resumed(resumed);
  finish(call, stage, words, known, known, may_give_up);
}

void DecodeWorker::finish(const DecodeCall& call, std::size_t stage, std::span<const Waiting> words,
                          const Lanes& known, const Lanes& lanes, bool may_give_up) {
  const bool resumes = plan_.stages[stage].resumes;
  // An attempt would have its erasures filled again.
  if (resumes && call.erasures != nullptr) may_give_up = false;
  const Outcome outcome = stages_.run(stage, lanes, may_give_up ? Patience(lanes_) : Patience());

  const Rounds& rounds = stages_.words().rounds();
  for_each_lane(outcome.unfinished, [&](Index lane) {
    Waiting word = words[lane];
    word.own = resumes ? rounds.spent(lane) - word.earlier : 0;
    std::uint8_t* const attempt = waiting_[stage].add(word);
    if (resumes) port_.keep_attempt(lane, attempt);
  });
  const Lanes unknown = first_lanes(static_cast<Index>(words.size())) - known;
  const Lanes ended = unknown | (lanes - outcome.unfinished);
  port_.write(call, words, ended - stages_.passed_on(stage, outcome.failed), outcome.failed | unknown);
  const Lanes failed =
      outcome.failed | port_.refuted(call, ended - unknown - outcome.failed, plan_.stages[stage].is_blind);
  const Lanes passed_on = stages_.passed_on(stage, failed);
  for_each_lane(passed_on, [&](Index lane) {
    waiting_[stage + 1].add({words[lane].word, rounds.spent(lane)});
  });
  port_.report(call, words, ended - passed_on, {.failed = failed | unknown, .nearest = outcome.nearest});
  summary_ += stages_.summary_of(ended - passed_on, failed | unknown);
}

}  // namespace tannery::detail
