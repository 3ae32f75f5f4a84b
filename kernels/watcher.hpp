// The counts by which a cascade doubts a word that the iterated rule has decoded.
#pragma once

#include "kernels/counter.hpp"

namespace tannery::kernels::TANNERY_ISA {

/// A Watch during one round.
class Watcher {
 public:
  explicit Watcher(Watch* watch)
      : watch_(watch), lanes_(watch != nullptr ? to_plane(watch->lanes) : Plane::zero()) {
    if (!any(lanes_)) return;
    rows_ = watch->rows;
    unsatisfied_.width = flips_.width = watch->width;
    for (Index b = 0; b < watch->width; ++b) {
      unsatisfied_.bits[b] = Plane::zero();
      flips_.bits[b] = rows_ != 0 ? Plane::zero() : planes_at(watch->flips)[b];
    }
    counting_ = &flips_;
  }

  /// Null once no lane is watched.
  [[nodiscard]] Counter* flips() const { return counting_; }

  TANNERY_INLINE void see(Index u, Plane unsatisfied) {
    if (u >= rows_) return;
    recent_[u % 8] = unsatisfied;
    if (u % 8 == 7 || u + 1 == rows_) add_recent(u % 8 + 1);
  }

  void finish() const {
    if (watch_ == nullptr) return;
    for (Index b = 0; counting_ != nullptr && b < watch_->width; ++b) {
      planes_at(watch_->flips)[b] = flips_.bits[b];
      if (rows_ != 0) planes_at(watch_->unsatisfied)[b] = unsatisfied_.bits[b];
    }
    watch_->rows = 0;
    watch_->lanes = to_lanes(lanes_);
    watch_->moved_far =
        to_lanes(counting_ != nullptr ? lanes_ & flips_.above(watch_->radius) : Plane::zero());
  }

 private:
  void add_recent(Index count) {
    for (Index i = count; i < 8; ++i) recent_[i] = Plane::zero();
    Plane sum[4];
    add_up<8>(recent_, sum);
    unsatisfied_.add(sum, 4, Plane::ones(), Plane::zero());
    lanes_ &= ~unsatisfied_.above(watch_->radius);
    if (any(lanes_)) return;
    rows_ = 0;
    counting_ = nullptr;
  }

  Watch* watch_;
  Plane lanes_;
  Index rows_ = 0;
  Counter* counting_ = nullptr;
  Counter unsatisfied_{1};
  Counter flips_{1};
  Plane recent_[8];
};

}  // namespace tannery::kernels::TANNERY_ISA
