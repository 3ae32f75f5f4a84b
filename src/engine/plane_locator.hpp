#pragma once

#include <memory>

#include "code/locator.hpp"
#include "kernels/api.hpp"

namespace tannery::detail {

/// Decode within a radius, as the kernels call it and for one word alone. Copies share their tables. The
/// inner code outlives it.
class PlaneLocator {
 public:
  PlaneLocator(const InnerCode& inner, Index radius);

  [[nodiscard]] const kernels::LocatorView& view() const;
  /// Built on first use, unless the kernels need it too.
  [[nodiscard]] const Locator& alone() const;

 private:
  struct Shared;
  std::shared_ptr<Shared> shared_;
};

}  // namespace tannery::detail
