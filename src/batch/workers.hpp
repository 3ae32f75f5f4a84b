// Spreading the batches of a call over cores.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <functional>
#include <memory>

#include "base/lists.hpp"

namespace tannery::detail {

/// Hands out a call's words, a batch at a time, to whichever worker asks next.
class BatchQueue {
 public:
  struct Range {
    std::size_t first;
    Index count;  ///< 0 when none are left
  };

  BatchQueue(std::size_t words, Index lanes) : words_(words), lanes_(lanes) {}

  [[nodiscard]] std::size_t batches() const { return (words_ + lanes_ - 1) / lanes_; }
  Range take() {
    const std::size_t first = std::min(next_.fetch_add(lanes_, std::memory_order_relaxed), words_);
    return {first, static_cast<Index>(std::min<std::size_t>(lanes_, words_ - first))};
  }

 private:
  std::size_t words_;
  Index lanes_;
  std::atomic<std::size_t> next_ = 0;
};

/// Enough batches for each thread to gather, within a bound on memory that only very long words reach. It is
/// a multiple of 64.
std::size_t words_worth_a_call(std::size_t word_bytes, std::size_t threads);
/// The same for soft words, which are 8 or 32 times as large. It is a multiple of 64, or else a power of two.
std::size_t soft_words_worth_a_call(std::size_t word_bytes, std::size_t threads);

class Workers {
 public:
  /// 0 is every core that the process may use. TBB's own limit caps the number, and so do the threads that
  /// can start.
  explicit Workers(unsigned threads, bool callers_arena = false);
  ~Workers();

  [[nodiscard]] unsigned threads() const;

  [[nodiscard]] std::size_t needed(const BatchQueue& queue) const {
    return std::min<std::size_t>(threads(), queue.batches());
  }

  /// Runs `work` once on each of as many threads as the queue can feed. One thread never enters TBB.
  template <class Work>
  void run(const BatchQueue& queue, Work work) const {
    const std::size_t workers = needed(queue);
    if (workers == 1) work();
    if (workers > 1) run_in_arena(workers, std::ref(work));
  }

  /// Calls `use(i)` for each i below `count`, on whichever thread is free.
  template <class Use>
  void for_each(std::size_t count, Use use) const {
    BatchQueue queue(count, 1);
    run(queue, [&] {
      for (auto item = queue.take(); item.count != 0; item = queue.take()) use(item.first);
    });
  }

 private:
  struct Arena;
  void run_in_arena(std::size_t workers, const std::function<void()>& work) const;

  unsigned threads_ = 1;
  std::unique_ptr<Arena> arena_;  // null for one thread, and in the caller's arena
};

}  // namespace tannery::detail
