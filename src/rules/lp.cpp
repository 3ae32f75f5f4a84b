// Linear programming by ADMM. A word that has found its errors goes on until it has proved that none are
// cheaper, or is out of rounds.
#include <bit>
#include <memory>
#include <numeric>

#include "batch/kernel_family.hpp"
#include "engine/limits.hpp"
#include "engine/reliabilities.hpp"
#include "kernels/admm_api.hpp"
#include "rules/seated_words.hpp"

namespace tannery::detail {
namespace {

/// The kernel takes the variables eight at a time.
std::size_t padded_length(const Graph& graph) { return bytes_for(graph.variables()) * 8; }

std::vector<float> degrees_by_position(const TannerCode& code) {
  const Graph& graph = code.graph();
  std::vector<float> degrees(padded_length(graph), 1);
  for (Index v = 0; v < graph.variables(); ++v)
    degrees[code.puncturing().position(v)] = std::max(static_cast<float>(graph.columns()[v].size()), 1.0F);
  return degrees;
}

/// A sum over the edges of a variable or a check stays within 2^30.
float largest_multiplier(const Graph& graph) {
  const Index degree = std::max(graph.variable_degrees().most, graph.constraint_degrees().most);
  return 0x1p30F / static_cast<float>(std::bit_ceil(degree));
}

class LinearPrograms final : public SeatRule {
 public:
  LinearPrograms(const TannerCode& code, const kernels::Table& table, const kernels::CodeView& layout)
      : kernels_(kernel_family<kernels::AdmmKernels>(table)),
        layout_(layout),
        seats_(table.lanes / 32),
        reliabilities_(code, table, kTypicalLevel),
        degrees_(degrees_by_position(code)),
        costs_(std::size_t{kernels::place(degrees_.size())} * seats_),
        syndromes_(code.graph().constraints(), table),
        errors_(code.graph().variables(), table),
        variables_(costs_.size() * kernels::kAdmmVariableItems),
        edges_(std::size_t{code.graph().edges()} * seats_),
        scratch_(std::size_t{3} * code.graph().constraint_degrees().most * seats_),
        view_{.length = code.graph().variables(),
              .degrees = degrees_.data(),
              .largest_multiplier = largest_multiplier(code.graph()),
              .costs = costs_.data(),
              .steps = steps_.data(),
              .syndromes = reinterpret_cast<std::int32_t*>(syndromes_.data()),
              .kept = kept_.data(),
              .found = found_.data(),
              .certified = certified_.data(),
              .errors = reinterpret_cast<std::int32_t*>(errors_.data()),
              .variables = variables_.data(),
              .edges = edges_.data(),
              .scratch = scratch_.data()} {}

  [[nodiscard]] Index seats() const override { return seats_; }

  /// The costs are the reliabilities, in a unit that gives the known bits the same mean in every word.
  void enter(Index seat, const std::uint8_t* syndrome, const Heard& heard) override {
    const std::span<const std::uint8_t> weights = reliabilities_.of(heard);
    std::int64_t known = 0;
    std::int64_t total = 0;
    for (const std::uint8_t weight : weights) {
      known += weight != 0 ? 1 : 0;
      total += weight;
    }
    std::int32_t common = 0;
    for (auto weight = weights.begin(); weight != weights.end() && common != 1; ++weight) {
      if (*weight != common) common = std::gcd(common, *weight);
    }
    const auto unit = static_cast<std::int32_t>(known == 0 ? 0 : kernels::kAverageCost * known / total);
    steps_[seat] = known == 0 ? kernels::kAverageCost : unit * common;
    for (Index v = 0; v < view_.length; ++v)
      costs_[std::size_t{kernels::place(v)} * seats_ + seat] = unit * weights[v];
    syndromes_.put(seat * sizeof(std::int32_t), syndrome);
  }

  std::uint64_t round(std::uint64_t taken, std::uint64_t entered) override {
    for (Index seat = 0; seat < seats_; ++seat) kept_[seat] = ((taken & ~entered) >> seat & 1) != 0 ? -1 : 0;
    kernels_.round(layout_, view_);
    std::uint64_t finished = 0;
    for (Index seat = 0; seat < seats_; ++seat) finished |= std::uint64_t{certified_[seat] != 0} << seat;
    return finished;
  }

  bool leave(Index seat, std::uint8_t* errors) override {
    errors_.get(seat * sizeof(std::int32_t), errors);
    return certified_[seat] != 0;
  }

 private:
  using Register = std::array<std::int32_t, kernels::kMaxLanes / 32>;
  static constexpr Index kTypicalLevel = 32;

  alignas(64) Register steps_{};
  alignas(64) Register kept_{};
  alignas(64) Register found_{};
  alignas(64) Register certified_{};
  const kernels::AdmmKernels& kernels_;
  const kernels::CodeView& layout_;
  Index seats_;
  Reliabilities reliabilities_;
  std::vector<float> degrees_;
  HugeVector<std::int32_t> costs_;
  SeatedBits syndromes_;
  SeatedBits errors_;
  HugeVector<float> variables_;
  HugeVector<float> edges_;
  AlignedVector<float> scratch_;
  kernels::AdmmView view_;
};

}  // namespace

Rule prepare_lp(const TannerCode& code, const DecoderOptions& options) {
  // The seats may have half of a worker's memory.
  const Index registers = code.graph().edges() + (kernels::kAdmmVariableItems + 1) * code.graph().variables();
  const kernels::Table& table = choose_kernels(options.isa, 2 * registers);
  Rule rule{.rounds = round_limit(code, options, kRoundsOfSlowRules)};
  rule.in_seats = [&code, &table](const kernels::Table& /*offered*/, const kernels::CodeView& layout) {
    return std::make_unique<LinearPrograms>(code, table, layout);
  };
  return rule;
}

}  // namespace tannery::detail
