// Fetching the memory that the worker needs next, a few lines with each constraint. Slicing and unslicing
// would wait for it, while checks leave the memory bus idle.
#pragma once

#include "kernels/plane.hpp"

namespace tannery::kernels::TANNERY_ISA {

/// Works on a copy, which can live in registers.
class Fetcher {
 public:
  TANNERY_INLINE explicit Fetcher(const BatchView& batch) : shared_(*batch.ahead), own_(shared_) {}
  Fetcher(const Fetcher&) = delete;
  Fetcher& operator=(const Fetcher&) = delete;
  TANNERY_INLINE ~Fetcher() { shared_.done = own_.done; }

  /// About as much as the bus brings in while so many planes are summed.
  TANNERY_INLINE void during(Index planes) {
    const std::size_t wanted = own_.done + planes * kPlaneBytes / 8;
    for (const std::size_t end = wanted < own_.size ? wanted : own_.size; own_.done < end; own_.done += 64) {
      __builtin_prefetch(own_.input + own_.done, 0, 2);
      __builtin_prefetch(own_.output + own_.done, 1, 2);
    }
  }

 private:
  Ahead& shared_;
  Ahead own_;
};

}  // namespace tannery::kernels::TANNERY_ISA
