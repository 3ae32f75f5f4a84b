#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "code/locator.hpp"
#include "code/tanner_code.hpp"
#include "kernels/api.hpp"

namespace tannery::detail {

/// A code as the kernels read it: tables of planes, the same for every instruction set.
class Layout {
 public:
  explicit Layout(const TannerCode& code);
  Layout(const Layout&) = delete;  // the view points into it
  Layout& operator=(const Layout&) = delete;

  [[nodiscard]] const kernels::CodeView& view() const { return view_; }

 private:
  void lay_out_parity(const TannerCode& code);
  void lay_out_inner(const Graph& graph, const InnerCode& inner);

  kernels::CodeView view_{};
  Lists constraints_;
  Lists checks_;
  std::vector<Index> missing_;
  std::vector<std::uint16_t> ascending_;
  std::vector<Index> records_;
  std::vector<kernels::DegreeRun> runs_;
};

/// Decode within a radius, as the kernels call it. It builds a Locator only where they need one, or where one
/// word alone does. The inner code outlives it.
class PlaneLocator {
 public:
  PlaneLocator(const InnerCode& inner, Index radius);

  [[nodiscard]] const kernels::LocatorView& view() const { return shared_->view; }
  [[nodiscard]] const Locator& alone() const;

 private:
  struct Shared {
    const InnerCode* inner;
    kernels::LocatorView view{};
    std::once_flag made;
    std::unique_ptr<const Locator> locator;
  };
  std::shared_ptr<Shared> shared_ = std::make_shared<Shared>();
};

}  // namespace tannery::detail
