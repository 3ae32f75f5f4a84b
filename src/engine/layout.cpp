#include "engine/layout.hpp"

#include <algorithm>
#include <numeric>

#include "batch/plane_sums.hpp"
#include "code/field.hpp"

namespace tannery::detail {
namespace {

/// For each bit of S1, S3, ... and of the parity: the monomials of that bit of z^j, as a function of z's
/// bits.
Lists monomials_of_syndrome(const BchDesign& design, const Field& field) {
  Lists monomials;
  std::vector<Index> terms(field.order() + 1);
  for (Index j = 1; j < 2 * design.errors; j += 2) {
    terms[0] = 0;
    for (Index log = 0; log < field.order(); ++log) terms[field.exp(log)] = field.exp(log * j);
    for (Index bit = 1; bit < terms.size(); bit *= 2) {
      for (Index z = bit; z < terms.size(); z = (z + 1) | bit) terms[z] ^= terms[z ^ bit];
    }
    for (Index b = 0; b < field.bits(); ++b) {
      for (Index z = 0; z < terms.size(); ++z) {
        if ((terms[z] >> b & 1) != 0) monomials.entries.push_back(z);
      }
      monomials.close();
    }
  }
  if (design.extended) monomials.add(std::array{Index{0}});
  return monomials;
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
  view_.constraints = {graph.constraints(), starts_.data(), slots_.data()};
}

void Layout::lay_out_parity(const TannerCode& code) {
  const Graph& graph = code.graph();
  starts_ = graph.rows().starts;
  slots_.reserve(graph.edges());
  for (const Index v : graph.rows().entries) slots_.push_back(kernels::offset_of(plane_of(code, v)));
  view_.inner.syndrome_bits = 1;

  for (Index v = 0; v < graph.variables(); ++v) {
    const std::span<const Index> checks = graph.columns()[v];
    if (checks.empty()) continue;
    records_.push_back(kernels::offset_of(plane_of(code, v)));
    for (const Index u : checks) records_.push_back(kernels::offset_of(u));
    if (runs_.empty() || runs_.back().degree != checks.size())
      runs_.push_back({static_cast<Index>(checks.size()), 0});
    ++runs_.back().count;
  }
  view_.records = records_.data();
  view_.runs = runs_.data();
  view_.run_count = static_cast<Index>(runs_.size());
}

void Layout::lay_out_bch(const BchDesign& design) {
  const Field field(design.field_bits);
  kernels::InnerView& view = view_.inner;
  view.slots = field.order() + 1;
  view.field_bits = design.field_bits;
  view.errors = design.errors;
  view.extended = design.extended;
  inverse_logs_.assign(view.slots, static_cast<std::uint16_t>(field.order()));
  for (Index log = 0; log < field.order(); ++log) {
    const Index slot = field.inverse(field.exp(log));
    if (std::ranges::count(design.elements, slot) == 0) {
      missing_.push_back(slot);
    } else {
      inverse_logs_[slot] = static_cast<std::uint16_t>(log);
    }
  }
  view.missing = missing_.data();
  view.missing_count = static_cast<Index>(missing_.size());
  view.inverse_logs = inverse_logs_.data();
  if (design.errors > kernels::kMostErrorsInClosedForm) checks_ = monomials_of_syndrome(design, field);
}

void Layout::lay_out_inner(const Graph& graph, const InnerCode& inner) {
  std::vector<Index> coordinates(inner.length);
  std::iota(coordinates.begin(), coordinates.end(), 0);
  std::vector<Index> slot_of = coordinates;
  kernels::InnerView& view = view_.inner;
  view.length = view.slots = inner.length;
  view.syndrome_bits = inner.checks.rows();
  view.distance = inner.distance;
  if (inner.bch) {
    slot_of = inner.bch->elements;
    lay_out_bch(*inner.bch);
  } else {
    checks_ = inner.checks.ones();
  }
  view.checks = view_of(checks_);

  slots_.assign(std::size_t{graph.constraints()} * view.slots, kernels::offset_of(kernels::kZeroPlane));
  for (Index u = 0; u <= graph.constraints(); ++u) starts_.push_back(u * view.slots);
  for (Index u = 0; u < graph.constraints(); ++u) {
    const std::span<const Index> neighbours = graph.rows()[u];
    std::ranges::sort(coordinates, {}, [&](Index i) { return neighbours[i]; });
    for (const Index i : coordinates) {
      slots_[starts_[u] + slot_of[i]] = kernels::offset_of(kernels::place(neighbours[i]));
      ascending_.push_back(static_cast<std::uint16_t>(slot_of[i]));
    }
  }
  view_.ascending = ascending_.data();
}

}  // namespace tannery::detail
