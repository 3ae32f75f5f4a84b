#include "engine/plane_decoder.hpp"

namespace tannery::detail {

PlaneDecoder::PlaneDecoder(const DecodePlan& plan)
    : plan_(plan), stages_(plan, plan.kernels, plan.kernels), received_(decoded()) {}

Summary PlaneDecoder::decode(Index count, WordStatus* status) {
  plan_.punctured.run(plan_.kernels, received_, received_);
  decoded() = received_;
  stages_.start();
  return run_stages(count, first_lanes(count), received_, status);
}

Planes& PlaneDecoder::erased() {
  if (erased_.empty()) erased_ = Planes::for_words(plan_.length, plan_.kernels.lanes);
  return erased_;
}

Summary PlaneDecoder::decode_with_erasures(Index count, WordStatus* status) {
  received_.clear_where(erased());
  decoded() = received_;
  stages_.words().erased() = erased_;
  PerLane<Heard> heard{};
  if (plan_.layout.view().parity) {  // only their rules ask which bits were erased
    if (!marks_) marks_.emplace(plan_.transmitted, plan_.kernels);
    marks_->planes() = erased_;
    marks_->unslice();
    for (Index lane = 0; lane < plan_.kernels.lanes; ++lane) heard[lane].erased = (*marks_)[lane];
  }
  stages_.start(heard.data());
  const Lanes known = stages_.fill(first_lanes(count));
  if (plan_.stages.size() > 1) filled_ = decoded();
  return run_stages(count, known, filled_, status);
}

Summary PlaneDecoder::run_stages(Index count, const Lanes& known, const Planes& start, WordStatus* status) {
  const std::span<const Lanes> starting = stages_.sort(known);
  Lanes failed = first_lanes(count) - known;
  Lanes passed_on{};
  for (std::size_t stage = 0; stage < starting.size(); ++stage) {
    if (any(passed_on)) decoded().copy_lanes(start, passed_on);
    stages_.enter(stage);
    const Outcome outcome = stages_.run(stage, starting[stage] | passed_on, Patience());
    passed_on = stages_.passed_on(stage, outcome.failed);
    failed = failed | (outcome.failed - passed_on);
  }
  if (plan_.on_failure == OnFailure::received && any(failed)) decoded().copy_lanes(received_, failed);

  PerLane<Index> flips{};
  if (status != nullptr)
    plan_.kernels.count_differences(received_.data(), decoded().data(), plan_.transmitted, flips.data());
  for (Index lane = 0; status != nullptr && lane < count; ++lane)
    status[lane] = stages_.status_of(lane, failed, flips[lane]);
  return stages_.summary_of(first_lanes(count), failed);
}

Summary PlaneDecoder::decode_groups(std::span<const std::uint64_t> in, std::span<std::uint64_t> out,
                                    std::span<WordStatus> status, BatchQueue& queue) {
  const std::size_t length = plan_.transmitted;
  Summary summary;
  for (auto range = queue.take(); range.count != 0; range = queue.take()) {
    const std::size_t first = range.first / 64 * length;
    const std::size_t groups = range.count / 64;
    for (Index v = 0; v < length; ++v) {
      std::uint64_t* const plane = received_.plane(kernels::place(v));
      for (std::size_t g = 0; g < groups; ++g) plane[g] = in[first + g * length + v];
    }
    summary += decode(range.count, status.empty() ? nullptr : &status[range.first]);
    Planes& words = decoded();
    for (Index v = 0; v < length; ++v) {
      const std::uint64_t* const plane = words.plane(kernels::place(v));
      for (std::size_t g = 0; g < groups; ++g) out[first + g * length + v] = plane[g];
    }
  }
  return summary;
}

}  // namespace tannery::detail
