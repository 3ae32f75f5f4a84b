// Spielman's decoder. It reduces the errors of each level's codeword from the outside in, corrects the base,
// reduces those of each message from the inside out, and encodes the message again. All that is one round.
#include "code/spielman.hpp"

#include <memory>
#include <numeric>

#include "batch/kernel_family.hpp"
#include "batch/plane_sums.hpp"
#include "engine/layout.hpp"
#include "engine/rule.hpp"
#include "kernels/spielman_api.hpp"

namespace tannery::detail {
namespace {

static_assert(Reduction::kDegree == kernels::kReductionDegree);

TannerCode base_alone() {
  std::vector<Index> bits(SpielmanLevels::kBaseLength);
  std::iota(bits.begin(), bits.end(), 0);
  return {Graph(bits.size(), Lists::regular(bits, SpielmanLevels::kBaseLength)), spielman_base(), {}};
}

/// What all workers share.
struct SpielmanTables {
  struct Step {
    Reduction reduction;
    std::vector<kernels::ReducedBit> bits;
  };

  explicit SpielmanTables(const TannerCode& tanner)
      : code(tanner),
        k(code.graph().variables() / 4),
        levels(k),
        base(base_alone()),
        base_layout(base),
        base_locator(base.inner(), base.inner().radius()) {
    for (std::size_t i = levels.of_messages.size(); i-- > 0;) {
      inward.push_back(step_of(levels.of_codewords[i]));
      outward.push_back(step_of(levels.of_messages[i]));
    }
    for (Index v = k; v < 4 * k; ++v) solved_planes.push_back(plane_of(code, v));
  }

  [[nodiscard]] Step step_of(Reduction reduction) const {
    Step step{reduction, std::vector<kernels::ReducedBit>(reduction.size)};
    const Index first_row = reduction.first_check() - k;
    for (Index i = 0; i < reduction.size; ++i) {
      kernels::ReducedBit& bit = step.bits[i];
      bit.plane = plane_of(code, reduction.first + i);
      const auto checks = std::ranges::lower_bound(code.graph().columns()[reduction.first + i], first_row);
      std::transform(checks, checks + Reduction::kDegree, bit.checks, [&](Index u) { return u - first_row; });
    }
    return step;
  }

  const TannerCode& code;
  Index k;
  SpielmanLevels levels;
  std::vector<Step> inward;
  std::vector<Step> outward;
  std::vector<Index> solved_planes;  // by row
  TannerCode base;
  Layout base_layout;
  PlaneLocator base_locator;
};

class SpielmanOnPlanes {
 public:
  SpielmanOnPlanes(std::shared_ptr<const SpielmanTables> tables, const kernels::Table& table)
      : tables_(std::move(tables)),
        kernels_(kernel_family<kernels::SpielmanKernels>(table)),
        base_(table, tables_->base_layout.view(), SpielmanLevels::kBaseLength),
        failed_(std::max(tables_->k, SpielmanLevels::kBaseLength), table.lanes),
        suspects_(2 * tables_->k / 64 + 1) {}

  Outcome operator()(Words& words, Patience /*patience*/) {
    const Lanes lanes = words.rounds().left(words.lanes());
    const Lanes idle = words.lanes() - lanes;
    const Lanes out_of_rounds = any(idle) ? words.unsatisfied(idle) : Lanes{};
    if (!any(lanes)) return {out_of_rounds};

    const SpielmanTables& tables = *tables_;
    open_ = {};
    for (const SpielmanTables::Step& step : tables.inward) reduce(words, step, lanes);
    Lanes failed = correct_base(words, lanes);
    for (const SpielmanTables::Step& step : tables.outward) reduce(words, step, lanes);
    const Index outermost = tables.outward.empty() ? 0 : tables.k / 2;
    if (outermost != 0) failed = words.kernels().count_above(failed_.data(), outermost, 0) & lanes;
    // The other rows hold after this, since none has a bit that a later one changes.
    kernels_.solve_rows(words.code(), words.view(), open_ - failed, outermost, tables.solved_planes.data());
    words.rounds().add(open_);
    return {out_of_rounds | failed};
  }

 private:
  /// Fills `failed_`.
  Lanes check(Words& words, Index first_bit, Index count, const Lanes& lanes) {
    const Lanes open = lanes & kernels_.check_rows(words.code(), words.view(), first_bit - tables_->k, count,
                                                   failed_.data());
    open_ = open_ | open;
    return open;
  }

  void reduce(Words& words, const SpielmanTables::Step& step, const Lanes& lanes) {
    const Reduction graph = step.reduction;
    if (!any(check(words, graph.first_check(), graph.checks(), lanes))) return;
    const Lists& rows = tables_->code.graph().rows();
    kernels_.reduce(
        {.size = graph.size,
         .bits = step.bits.data(),
         .first_bit = graph.first,
         .rows = {graph.checks(), &rows.starts[graph.first_check() - tables_->k], rows.entries.data()},
         .failed = failed_.data(),
         .suspects = suspects_.data()},
        words.view(), lanes);
  }

  /// A word with no message and the failed checks as its check bits has the same errors. Returns the lanes in
  /// which they are too many.
  Lanes correct_base(Words& words, const Lanes& lanes) {
    constexpr Index kMessage = SpielmanLevels::kBaseMessage;
    constexpr Index kLength = SpielmanLevels::kBaseLength;
    const Index first = tables_->levels.base;
    const Lanes open = check(words, first + kMessage, kLength - kMessage, lanes);
    if (!any(open)) return {};
    const Index stride = words.kernels().lanes / 64;
    const auto before = [&](Index i, Index part) {
      return i < kMessage ? 0 : failed_.plane(i - kMessage)[part];
    };
    Planes& alone = base_.planes();
    for (Index i = 0; i < kLength * stride; ++i) alone.data()[i] = before(i / stride, i % stride);
    kernels::Turns turns;
    words.kernels().correct_in_turn(base_.code(), tables_->base_locator.view(), base_.view(), open, open,
                                    turns, nullptr);
    for (Index i = 0; i < kLength; ++i) {
      std::uint64_t* const plane = words.planes().plane(plane_of(tables_->code, first + i));
      for (Index part = 0; part < stride; ++part) plane[part] ^= alone.plane(i)[part] ^ before(i, part);
    }
    return base_.unsatisfied(open);
  }

  std::shared_ptr<const SpielmanTables> tables_;
  const kernels::SpielmanKernels& kernels_;
  Words base_;
  Planes failed_;  // the checks of the step at hand
  std::vector<std::uint64_t> suspects_;
  Lanes open_{};  // in which a check has failed; every row is checked, and a codeword never changes
};

}  // namespace

Rule prepare_spielman(const TannerCode& code, const DecoderOptions& /*options*/) {
  const auto tables = std::make_shared<const SpielmanTables>(code);
  return {.rounds = 1,
          .on_planes = [=](Words& words) -> PlaneRule { return SpielmanOnPlanes(tables, words.kernels()); }};
}

}  // namespace tannery::detail
