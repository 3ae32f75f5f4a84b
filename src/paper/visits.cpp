#include "paper/visits.hpp"

#include <utility>

#include "base/random.hpp"

namespace tannery::detail {

Visits::Visits(Index variables) : slots_(4096), differs_(variables) {
  // Enough for the default limit on steps, in all but long codes.
  nodes_.reserve(slots_.size() / 2);
  flips_.reserve(1 << 16);
}

std::uint64_t Visits::key_of(Index variable) { return Random(0).at(variable); }

Visits::Visit Visits::start() {
  ++search_;
  flips_.clear();
  nodes_.assign(1, {0, 0, 0, kNone, 0});
  find(0) = {0, search_};
  return 0;
}

Visits::Visit Visits::visit(Visit parent, std::span<const Index> flips) {
  if (2 * nodes_.size() >= slots_.size()) grow();
  Node node{nodes_[parent].fingerprint, flips_.size(), static_cast<Index>(flips.size()), parent,
            depth(parent) + 1};
  for (const Index v : flips) node.fingerprint ^= key_of(v);
  const auto child = static_cast<Visit>(nodes_.size());
  nodes_.push_back(node);
  flips_.insert(flips_.end(), flips.begin(), flips.end());
  Slot& slot = find(child);
  if (slot.search != search_ || depth(slot.visit) > node.depth) return (slot = {child, search_}).visit;
  nodes_.pop_back();
  flips_.resize(node.first_flip);
  return kNone;
}

Visits::Slot& Visits::find(Visit visit) {
  const std::uint64_t fingerprint = nodes_[visit].fingerprint;
  for (std::uint64_t at = fingerprint;; ++at) {
    Slot& slot = slots_[at & (slots_.size() - 1)];
    if (slot.search != search_) return slot;
    if (nodes_[slot.visit].fingerprint == fingerprint && are_same(slot.visit, visit)) return slot;
  }
}

/// Whether every variable flips an even number of times on the way through their common ancestor.
bool Visits::are_same(Visit a, Visit b) {
  const auto along_the_way = [&](auto use) {
    for (Visit lower = a, other = b; lower != other; lower = nodes_[lower].parent) {
      if (depth(lower) < depth(other)) std::swap(lower, other);
      for (const Index v : std::span(flips_).subspan(nodes_[lower].first_flip, nodes_[lower].flips))
        use(differs_[v]);
    }
  };
  along_the_way([](std::uint8_t& differs) { differs ^= 1; });
  Index some = 0;
  along_the_way([&](std::uint8_t& differs) { some |= std::exchange(differs, 0); });
  return some == 0;
}

void Visits::grow() {
  std::vector<Slot> old(2 * slots_.size());
  old.swap(slots_);
  for (const Slot& slot : old) {
    if (slot.search == search_) find(slot.visit) = slot;
  }
}

}  // namespace tannery::detail
