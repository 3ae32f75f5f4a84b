// Layered sum-product.
#include <memory>
#include <numbers>

#include "batch/kernel_family.hpp"
#include "engine/limits.hpp"
#include "engine/reliabilities.hpp"
#include "rules/block_word.hpp"
#include "rules/channel_scale.hpp"
#include "rules/seated_words.hpp"

namespace tannery::detail {
namespace {

/// Gives up on a word whose number of unsatisfied checks has not reached a new low for some rounds. A large
/// number moves smoothly, while a small one can wander for long before it falls to 0.
class Headway {
 public:
  Headway() = default;
  explicit Headway(const Heard& heard) : wandering_(heard.soft.values != nullptr ? 48 : 16) {}

  /// After a round: whether it was the last.
  bool ends_at(Index failed) {
    constexpr Index kFew = 256;
    idle_ = failed < fewest_ ? 0 : idle_ + 1;
    fewest_ = std::min(fewest_, failed);
    return failed == 0 || idle_ >= (fewest_ < kFew ? wandering_ : 12);
  }

 private:
  Index wandering_ = 0;
  Index fewest_ = kNone;
  Index idle_ = 0;
};

class FirstBeliefs {
 public:
  FirstBeliefs(const TannerCode& code, const kernels::Table& table)
      : graph_(code.graph()), reliabilities_(code, table, kTypicalLevel), beliefs_(graph_.variables()) {}

  /// By position.
  std::span<const std::int16_t> of(const Heard& heard) {
    const bool is_plain = heard.soft.values == nullptr && heard.erased == nullptr;
    if (std::exchange(holds_plain_bits_, is_plain) && is_plain) return beliefs_;
    const std::span<const std::uint8_t> levels = reliabilities_.of(heard);
    const double scale =
        heard.scale != 0 ? heard.scale * reliabilities_.unit() : estimate_scale(graph_, levels);
    std::array<std::int16_t, kernels::kCertainLevel + 1> table{};
    for (Index level = 1; level < kernels::kCertainLevel; ++level) {
      const double belief = level * scale * (kernels::kOneBit / std::numbers::ln2);
      table[level] = static_cast<std::int16_t>(std::min<double>(belief + 0.5, kernels::kSurestMessage));
    }
    table.back() = kernels::kSurestBelief;
    std::ranges::transform(levels, beliefs_.begin(), [&](std::uint8_t level) { return table[level]; });
    return beliefs_;
  }

 private:
  static constexpr Index kTypicalLevel = 32;

  const Graph& graph_;
  Reliabilities reliabilities_;
  std::vector<std::int16_t> beliefs_;
  bool holds_plain_bits_ = false;
};

class SumProductSeats final : public MessageSeats<std::int16_t> {
 public:
  SumProductSeats(const TannerCode& code, const kernels::Table& table, const kernels::CodeView& layout)
      : MessageSeats(code.graph(), table),
        kernels_(kernel_family<kernels::SumProductKernels>(table)),
        layout_(layout),
        first_beliefs_(code, table) {}

  void enter(Index seat, const std::uint8_t* syndrome, const Heard& heard) override {
    put_syndrome(seat, syndrome);
    const std::span<const std::int16_t> first = first_beliefs_.of(heard);
    for (Index v = 0; v < first.size(); ++v) belief(v, seat) = first[v];
    headway_[seat] = Headway(heard);
  }

  std::uint64_t round(std::uint64_t /*taken*/, std::uint64_t entered) override {
    std::array<Index, kMostSeats> failed;
    kernels_.round_in_seats(layout_, view(entered), failed.data());
    std::uint64_t finished = 0;
    for (Index seat = 0; seat < seats(); ++seat)
      finished |= std::uint64_t{headway_[seat].ends_at(failed[seat])} << seat;
    return finished;
  }

 private:
  static constexpr Index kMostSeats = kernels::kMaxLanes / 16;

  const kernels::SumProductKernels& kernels_;
  const kernels::CodeView& layout_;
  FirstBeliefs first_beliefs_;
  std::array<Headway, kMostSeats> headway_;
};

class BlockSumProduct {
 public:
  BlockSumProduct(const TannerCode& code, const Circulants& circulants, Isa isa)
      : first_beliefs_(code, choose_kernels(isa, 0)), blocks_(code, circulants, sizeof(std::int16_t)) {}

  void run(LoneWord& word) {
    if (!word.has_rounds_left()) return;
    const auto round = kernel_family<kernels::SumProductKernels>(word.kernels()).round_in_blocks;
    const kernels::BlocksView& view = blocks_.start(word, first_beliefs_.of(word.heard()).data());
    Headway headway(word.heard());
    for (bool ended = false; !ended && word.has_rounds_left(); ++word.rounds)
      ended = headway.ends_at(round(view));
    blocks_.finish(word);
  }

 private:
  FirstBeliefs first_beliefs_;
  BlockWord blocks_;
};

}  // namespace

// Rounding depends on the order of a check's variables, so all the words of a code go the same way.
Rule prepare_sum_product(const TannerCode& code, const DecoderOptions& options) {
  constexpr Index kLeastBlock = 24;
  Rule rule{.rounds = round_limit(code, options, kRoundsOfBeliefs)};
  const std::optional<Circulants> circulants = find_any_circulants(code.graph());
  if (circulants && circulants->size >= kLeastBlock) {
    rule.alone = [&code, blocks = *circulants, isa = options.isa]() -> LoneRule {
      return [own = std::make_shared<BlockSumProduct>(code, blocks, isa)](LoneWord& word) {
        own->run(word);
        return true;
      };
    };
  } else {
    rule.in_seats = [&code](const kernels::Table& table, const kernels::CodeView& layout) {
      return std::make_unique<SumProductSeats>(code, table, layout);
    };
  }
  return rule;
}

}  // namespace tannery::detail
