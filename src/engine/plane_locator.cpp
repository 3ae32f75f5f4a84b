#include "engine/plane_locator.hpp"

#include <mutex>
#include <optional>

#include "engine/traps.hpp"

namespace tannery::detail {

struct PlaneLocator::Shared {
  const InnerCode* inner = nullptr;
  kernels::LocatorView view{};
  std::optional<Traps> traps;
  std::once_flag made;
  std::unique_ptr<const Locator> locator;
};

PlaneLocator::PlaneLocator(const InnerCode& inner, Index radius) : shared_(std::make_shared<Shared>()) {
  shared_->inner = &inner;
  kernels::LocatorView& view = shared_->view;
  view.radius = radius;
  if (radius == 0 || inner.bch) return;
  view.context = &alone();
  view.locate = [](const void* context, const std::uint64_t* syndrome, Index* coordinates) {
    return static_cast<const Locator*>(context)->locate(syndrome, coordinates);
  };
  const Traps& traps = shared_->traps.emplace(inner, radius);
  view.traps = traps.views().data();
  view.trap_count = static_cast<Index>(traps.views().size());
  // A look-up costs about as much as four guesses.
  view.most_by_lane = view.trap_count == 0 ? kernels::kMaxLanes : traps.guesses() / 4;
}

const kernels::LocatorView& PlaneLocator::view() const { return shared_->view; }

const Locator& PlaneLocator::alone() const {
  std::call_once(shared_->made,
                 [&] { shared_->locator = make_locator(*shared_->inner, shared_->view.radius); });
  return *shared_->locator;
}

}  // namespace tannery::detail
