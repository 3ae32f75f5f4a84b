#pragma once

#include <vector>

#include "code/tanner_code.hpp"
#include "engine/plane_locator.hpp"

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
  void lay_out_bch(const BchDesign& design);
  void lay_out_inner(const Graph& graph, const InnerCode& inner);

  kernels::CodeView view_{};
  std::vector<Index> starts_;
  std::vector<kernels::Offset> slots_;
  Lists checks_;
  std::vector<Index> missing_;
  std::vector<std::uint16_t> inverse_logs_;
  std::vector<std::uint16_t> ascending_;
  std::vector<kernels::Offset> records_;
  std::vector<kernels::DegreeRun> runs_;
};

}  // namespace tannery::detail
