#include "batch/workers.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <bit>

#include "batch/process_limits.hpp"
#include "kernels/api.hpp"

namespace tannery::detail {
namespace {

/// TBB follows the affinity mask, but not a container's CPU quota.
std::size_t usable_cores() {
  const auto cores = static_cast<std::size_t>(tbb::info::default_concurrency());
  return std::min(cores, cpu_quota().value_or(cores));
}

}  // namespace

std::size_t words_worth_a_call(std::size_t word_bytes, std::size_t threads) {
  constexpr std::size_t kUsualBytes = std::size_t{4} << 20;
  constexpr std::size_t kMostBytes = std::size_t{128} << 20;
  constexpr std::size_t kMostBatches = 64;
  const std::size_t batches =
      std::clamp<std::size_t>(kUsualBytes / word_bytes / kernels::kMaxLanes, 1, kMostBatches);
  const std::size_t words = std::min(batches * kernels::kMaxLanes * threads, kMostBytes / word_bytes);
  return std::max(words / 64, std::size_t{1}) * 64;
}

std::size_t soft_words_worth_a_call(std::size_t word_bytes, std::size_t threads) {
  constexpr std::size_t kMostBytes = std::size_t{32} << 20;  // for each thread
  const std::size_t fit = std::max<std::size_t>(kMostBytes * threads / word_bytes, 1);
  return fit < 64 ? std::bit_floor(fit) : std::min(words_worth_a_call(word_bytes, threads), fit / 64 * 64);
}

struct Workers::Arena : tbb::task_arena {
  using task_arena::task_arena;
};

Workers::Workers(unsigned threads, bool callers_arena) {
  if (callers_arena) threads_ = threads == 0 ? kNone : threads;
  if (callers_arena || threads == 1) return;
  // An arena past TBB's limit would print a warning.
  const std::size_t limit = tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
  // TBB starts threads from threads, and ends the process if it cannot. So try beforehand.
  const std::size_t stack = tbb::global_control::active_value(tbb::global_control::thread_stack_size);
  threads_ = static_cast<unsigned>(
      startable_threads(std::min(threads == 0 ? usable_cores() : threads, limit), stack));
  if (threads_ > 1) arena_ = std::make_unique<Arena>(static_cast<int>(threads_));
}

Workers::~Workers() = default;

unsigned Workers::threads() const {
  if (arena_ || threads_ == 1) return threads_;
  return std::min(threads_, static_cast<unsigned>(tbb::this_task_arena::max_concurrency()));
}

void Workers::run_in_arena(std::size_t workers, const std::function<void()>& work) const {
  // A context of its own: if the caller's task is cancelled, the words must still be decoded.
  tbb::task_group_context context(tbb::task_group_context::isolated);
  const auto spread = [&] {
    tbb::parallel_for(
        std::size_t{0}, workers, [&](std::size_t) { work(); }, tbb::simple_partitioner(), context);
  };
  // Isolated, so that a waiting thread takes up none of the caller's tasks, which might want its locks.
  arena_ ? arena_->execute(spread) : tbb::this_task_arena::isolate(spread);
}

}  // namespace tannery::detail
