#include "engine/layout.hpp"

#include <algorithm>
#include <numeric>

#include "batch/plane_sums.hpp"

namespace tannery::detail {
namespace {

/// The design of a BCH code that the kernels decode by themselves; null for any other code.
const BchDesign* on_planes(const InnerCode& inner) {
  return inner.bch && inner.bch->errors <= kernels::kMaxErrorsOnPlanes ? &*inner.bch : nullptr;
}

}  // namespace

Layout::Layout(const TannerCode& code) {
  const Graph& graph = code.graph();
  view_.planes = kernels::place(graph.variables() - 1) + 1;
  view_.vote_bits = static_cast<Index>(std::bit_width(graph.variable_degrees().most));
  view_.parity = code.inner().is_parity();
  if (view_.parity) {
    lay_out_parity(code);
  } else {
    lay_out_inner(graph, code.inner());
  }
  view_.constraints = view_of(constraints_);
}

void Layout::lay_out_parity(const TannerCode& code) {
  const Graph& graph = code.graph();
  constraints_ = planes_of(code, graph.rows());
  view_.inner.syndrome_bits = 1;

  for (Index v = 0; v < graph.variables(); ++v) {
    const std::span<const Index> checks = graph.columns()[v];
    if (checks.empty()) continue;
    records_.push_back(plane_of(code, v));
    records_.insert(records_.end(), checks.begin(), checks.end());
    if (runs_.empty() || runs_.back().degree != checks.size())
      runs_.push_back({static_cast<Index>(checks.size()), 0});
    ++runs_.back().count;
  }
  view_.records = records_.data();
  view_.runs = runs_.data();
  view_.run_count = static_cast<Index>(runs_.size());
}

void Layout::lay_out_inner(const Graph& graph, const InnerCode& inner) {
  std::vector<Index> coordinates(inner.length);
  std::iota(coordinates.begin(), coordinates.end(), 0);
  std::vector<Index> slot_of = coordinates;
  kernels::InnerView& view = view_.inner;
  view.length = view.slots = inner.length;
  view.syndrome_bits = inner.checks.rows();
  view.distance = inner.distance;
  if (const BchDesign* design = on_planes(inner)) {
    slot_of = design->elements;
    view.slots = Index{1} << design->field_bits;
    view.field_bits = design->field_bits;
    view.errors = design->errors;
    view.extended = design->extended;
    for (Index slot = 1; slot < view.slots; ++slot) {
      if (std::ranges::find(slot_of, slot) == slot_of.end()) missing_.push_back(slot);
    }
    view.missing = missing_.data();
    view.missing_count = static_cast<Index>(missing_.size());
  } else {
    checks_ = inner.checks.ones();
    view.checks = view_of(checks_);
  }

  constraints_ = Lists::regular(
      std::vector<Index>(std::size_t{graph.constraints()} * view.slots, kernels::kZeroPlane), view.slots);
  for (Index u = 0; u < graph.constraints(); ++u) {
    const std::span<const Index> neighbours = graph.rows()[u];
    std::ranges::sort(coordinates, {}, [&](Index i) { return neighbours[i]; });
    for (const Index i : coordinates) {
      constraints_[u][slot_of[i]] = kernels::place(neighbours[i]);
      ascending_.push_back(static_cast<std::uint16_t>(slot_of[i]));
    }
  }
  view_.ascending = ascending_.data();
}

PlaneLocator::PlaneLocator(const InnerCode& inner, Index radius) {
  shared_->inner = &inner;
  kernels::LocatorView& view = shared_->view;
  view.radius = radius;
  if (radius == 0 || on_planes(inner) != nullptr) return;
  view.context = &alone();
  view.locate = [](const void* context, const std::uint64_t* syndrome, Index* coordinates) {
    return static_cast<const Locator*>(context)->locate(syndrome, coordinates);
  };
}

const Locator& PlaneLocator::alone() const {
  std::call_once(shared_->made,
                 [&] { shared_->locator = make_locator(*shared_->inner, shared_->view.radius); });
  return *shared_->locator;
}

}  // namespace tannery::detail
