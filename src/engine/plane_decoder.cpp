#include "engine/plane_decoder.hpp"

namespace tannery::detail {

PlaneDecoder::PlaneDecoder(const DecodePlan& plan)
    : plan_(plan),
      batch_(plan.kernels, plan.layout.view(), plan.length, plan.max_rounds),
      received_(batch_.word) {
  for (const Rule& rule : plan.stages) stages_.push_back(rule(batch_));
}

Summary PlaneDecoder::decode(Index count, WordStatus* status) {
  plan_.punctured.run(plan_.kernels, received_, received_);
  batch_.word = received_;
  batch_.lanes = first_lanes(count);
  batch_.failed = {};
  batch_.rounds.fill(0);
  for (const BatchRule& rule : stages_) {
    rule();
    batch_.lanes = batch_.with_rounds_left(batch_.failed);
    if (&rule == &stages_.back() || !any(batch_.lanes)) break;
    batch_.failed = batch_.failed - batch_.lanes;
    batch_.word.copy_lanes(received_, batch_.lanes);
  }
  if (plan_.on_failure == OnFailure::received && any(batch_.failed))
    batch_.word.copy_lanes(received_, batch_.failed);

  PerLane<Index> flips{};
  if (status != nullptr)
    plan_.kernels.count_differences(received_.data(), batch_.word.data(), plan_.transmitted, flips.data());
  for (Index lane = 0; status != nullptr && lane < count; ++lane)
    status[lane] = batch_.status_of(lane, flips[lane]);
  return batch_.summary_of(first_lanes(count));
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
    for (Index v = 0; v < length; ++v) {
      const std::uint64_t* const plane = batch_.word.plane(kernels::place(v));
      for (std::size_t g = 0; g < groups; ++g) out[first + g * length + v] = plane[g];
    }
  }
  return summary;
}

}  // namespace tannery::detail
