#pragma once

#include <cstdint>
#include <vector>

namespace tannery::detail {

/// The least depth at which a search has met each word, by fingerprint. Unlike a standard map, it allocates
/// nothing from one search to the next.
class Visits {
 public:
  void clear() {
    ++search_;
    used_ = 0;
  }

  /// Notes the visit. False if there was one at no greater depth.
  bool visit(std::uint64_t fingerprint, std::uint64_t depth) {
    if (2 * used_ >= slots_.size()) grow();
    Slot& slot = find(fingerprint);
    if (slot.search == search_ && slot.depth <= depth) return false;
    used_ += slot.search == search_ ? 0 : 1;
    slot = {fingerprint, depth, search_};
    return true;
  }

 private:
  struct Slot {
    std::uint64_t fingerprint = 0;
    std::uint64_t depth = 0;
    std::uint64_t search = 0;  // a slot of an earlier search is free
  };

  Slot& find(std::uint64_t fingerprint) {
    for (std::uint64_t at = fingerprint;; ++at) {
      Slot& slot = slots_[at & (slots_.size() - 1)];
      if (slot.search != search_ || slot.fingerprint == fingerprint) return slot;
    }
  }

  void grow() {
    std::vector<Slot> old(2 * slots_.size());
    old.swap(slots_);
    for (const Slot& slot : old) {
      if (slot.search == search_) find(slot.fingerprint) = slot;
    }
  }

  std::vector<Slot> slots_ = std::vector<Slot>(4096);  // enough for the default limit on steps
  std::size_t used_ = 0;
  std::uint64_t search_ = 1;
};

}  // namespace tannery::detail
