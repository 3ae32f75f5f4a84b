#include "engine/engine.hpp"

#include <mutex>

namespace tannery::detail {

namespace {

/// The widest are the quickest for any number of words, until their batch outgrows the cache.
const kernels::Table& planes_for_short_calls(const DecodePlan& plan, Isa isa) {
  const bool is_large = std::size_t{plan.length} * plan.kernels.lanes / 8 > kernels::kCachedBytes / 2;
  return isa == Isa::automatic && is_large ? choose_kernels(Isa::portable, plan.length) : plan.kernels;
}

}  // namespace

Engine::Engine(const DecodePlan& plan, const DecoderOptions& options)
    : plan_(plan),
      narrow_planes_(planes_for_short_calls(plan, options.isa)),
      wide_seats_(choose_kernels(options.isa, plan.length + plan.code.graph().edges())),
      workers_(options.threads, options.callers_arena) {}

template <class Worker, class Make, class Run>
Summary Engine::share_out(Pool<Worker>& pool, const BatchQueue& queue, Make make, Run run_worker) const {
  Summary summary;
  std::mutex summary_mutex;
  pool.provide(workers_.needed(queue), make);
  workers_.run(queue, [&] {
    pool.borrow(make, [&](Worker& worker) {
      const Summary share = run_worker(worker);
      const std::lock_guard lock(summary_mutex);
      summary += share;
    });
  });
  return summary;
}

Summary Engine::decode(const DecodeCall& call) const {
  const bool is_short = call.words <= narrow_planes_.lanes && &narrow_planes_ != &plan_.kernels;
  const kernels::Table& planes = is_short ? narrow_planes_ : plan_.kernels;
  BatchQueue queue(call.words, planes.lanes);
  // Gathering costs each worker one more batch at the end, which only several batches before it can pay for.
  const bool is_long = queue.batches() >= std::size_t{6} * workers_.threads();
  Pool<DecodeWorker>& pool = is_short ? narrow_pool_ : pool_;
  const auto make = [&] {
    return std::make_unique<DecodeWorker>(plan_, planes, is_short ? wide_seats_ : planes);
  };
  if (workers_.needed(queue) > 1) {  // a worker may sit this call out, and must not allocate in the next
    pool.provide(workers_.needed(queue), make);
    pool.for_each_idle([&](DecodeWorker& worker) { worker.make_room(call, is_long); });
  }
  return share_out(pool, queue, make, [&](DecodeWorker& worker) { return worker.run(call, queue, is_long); });
}

Summary Engine::decode_sliced(std::span<const std::uint64_t> received, std::span<std::uint64_t> decoded,
                              std::span<WordStatus> status) const {
  BatchQueue queue(received.size() / plan_.transmitted * 64, plan_.kernels.lanes);
  return share_out(
      sliced_pool_, queue, [&] { return std::make_unique<PlaneDecoder>(plan_); },
      [&](PlaneDecoder& worker) { return worker.decode_groups(received, decoded, status, queue); });
}

}  // namespace tannery::detail
