// The count by which a cascade doubts a word that the iterated rule has decoded.
#pragma once

#include "kernels/counter.hpp"

namespace tannery::kernels::TANNERY_ISA {

/// A Watch during one round.
class Watcher {
 public:
  explicit Watcher(Watch* watch)
      : watch_(watch), lanes_(watch != nullptr ? to_plane(watch->lanes) : Plane::zero()) {
    if (watch == nullptr || !any(lanes_)) return;
    rows_ = watch->rows;
    flips_.width = watch->width;
    for (Index b = 0; b < watch->width; ++b)
      flips_.bits[b] = rows_ != 0 ? Plane::zero() : planes_at(watch->flips)[b];
    counting_ = &flips_;
  }

  /// Null once no lane is watched.
  [[nodiscard]] Counter* flips() const { return counting_; }

  TANNERY_INLINE void after_turn(Index u) {
    if (u >= rows_ || (u % 8 != 7 && u + 1 != rows_)) return;
    lanes_ &= ~flips_.above(watch_->early);
    if (any(lanes_)) return;
    rows_ = 0;
    counting_ = nullptr;
  }

  void finish() const {
    if (watch_ == nullptr) return;
    for (Index b = 0; counting_ != nullptr && b < watch_->width; ++b)
      planes_at(watch_->flips)[b] = flips_.bits[b];
    watch_->rows = 0;
    watch_->lanes = to_lanes(lanes_);
    watch_->moved_far =
        to_lanes(counting_ != nullptr ? lanes_ & flips_.above(watch_->far - 1) : Plane::zero());
  }

 private:
  Watch* watch_;
  Plane lanes_;
  Index rows_ = 0;
  Counter* counting_ = nullptr;
  Counter flips_{1};
};

}  // namespace tannery::kernels::TANNERY_ISA
