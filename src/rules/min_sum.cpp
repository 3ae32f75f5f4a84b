// Layered offset min-sum.
#include "rules/min_sum.hpp"

#include <cstring>
#include <memory>

#include "batch/kernel_family.hpp"
#include "engine/limits.hpp"
#include "engine/reliabilities.hpp"
#include "rules/block_word.hpp"
#include "rules/seated_words.hpp"

namespace tannery::detail {
namespace {

constexpr Index kSparseChecks = 5;
constexpr Index kDenseChecks = 24;
constexpr Index kLargestBelief = 127;

struct MinSumConstants {
  Index typical_belief;
  kernels::MinSumOffset offset;
};

/// Sparse checks go with heavy noise and so with weak received bits, against which the offset looks large.
/// In dense ones, many variables are nearly as weak as the weakest.
MinSumConstants for_hard_bits(const Graph& graph) {
  constexpr Index kLargest = 3 * kernels::kReceivedBelief;
  const Index degree = graph.edges() / graph.constraints();
  if (degree < kSparseChecks) return {kernels::kReceivedBelief, {2, 2, kLargest}};
  if (degree < kDenseChecks) return {kernels::kReceivedBelief, {3, 2, kLargest}};
  return {kernels::kReceivedBelief, {2, 1, kLargest}};
}

/// Where a check or a variable has many edges, the least magnitude overstates more. Where some variables have
/// many, their beliefs run over, while the others need large messages.
MinSumConstants for_soft_values(const Graph& graph) {
  const bool is_dense =
      graph.edges() / graph.constraints() >= kDenseChecks || 2 * graph.edges() >= 9 * graph.variables();
  const bool trims = graph.variable_degrees().most >= 8;
  const Index largest = trims ? 80 : 48;
  return is_dense ? MinSumConstants{20, {2, 1, largest, trims}} : MinSumConstants{16, {3, 1, largest, trims}};
}

class HardMinSumSeats final : public MessageSeats<std::int8_t> {
 public:
  HardMinSumSeats(const TannerCode& code, kernels::MinSumOffset offset, const kernels::Table& table,
                  const kernels::CodeView& layout)
      : MessageSeats(code.graph(), table),
        kernels_(kernel_family<kernels::MinSumKernels>(table)),
        layout_(layout),
        offset_(offset),
        transmitted_(code.puncturing().transmitted()),
        is_punctured_(!code.puncturing().empty()),
        unknown_(code.graph().variables(), table),
        marks_(bytes_for(code.graph().variables()), 0xFF) {}

  void enter(Index seat, const std::uint8_t* syndrome, const Heard& heard) override {
    put_syndrome(seat, syndrome);
    all_known_ = !is_punctured_ && heard.erased == nullptr;
    if (all_known_) return;
    const std::size_t bytes = bytes_for(transmitted_);
    heard.erased != nullptr ? std::memcpy(marks_.data(), heard.erased, bytes)
                            : std::memset(marks_.data(), 0, bytes);
    marks_[bytes - 1] |= static_cast<std::uint8_t>(~last_byte_mask(transmitted_));
    unknown_.put(seat, marks_.data());
  }

  std::uint64_t round(std::uint64_t /*taken*/, std::uint64_t entered) override {
    const kernels::SeatsView seats = view(entered);
    if (entered != 0) kernels_.seat_hard_words(seats, all_known_ ? nullptr : unknown_.data());
    return ~kernels_.round_in_seats(layout_, seats, offset_);
  }

 private:
  const kernels::MinSumKernels& kernels_;
  const kernels::CodeView& layout_;
  kernels::MinSumOffset offset_;
  Index transmitted_;
  bool is_punctured_;
  bool all_known_ = true;  // the same for all the words of a call
  SeatedBits unknown_;
  std::vector<std::uint8_t> marks_;  // of one word, and its punctured variables
};

class SoftMinSumSeats final : public MessageSeats<std::int8_t> {
 public:
  SoftMinSumSeats(const TannerCode& code, MinSumConstants constants, const kernels::Table& table,
                  const kernels::CodeView& layout)
      : MessageSeats(code.graph(), table),
        kernels_(kernel_family<kernels::MinSumKernels>(table)),
        layout_(layout),
        offset_(constants.offset),
        reliabilities_(code, table, constants.typical_belief, kLargestBelief),
        squares_(std::size_t{code.graph().variables() + 15} * seats()) {}

  void enter(Index seat, const std::uint8_t* syndrome, const Heard& heard) override {
    put_syndrome(seat, syndrome);
    const std::span<const std::uint8_t> levels = reliabilities_.of(heard);
    kernels::square_side(seats()) == 16 ? put_in_squares<16>(seat, levels) : put_in_squares<8>(seat, levels);
  }

  std::uint64_t round(std::uint64_t /*taken*/, std::uint64_t entered) override {
    const kernels::SeatsView seats = view(entered);
    if (entered != 0) kernels_.seat_soft_words(seats, squares_.data());
    return ~kernels_.round_in_seats(layout_, seats, offset_);
  }

 private:
  template <std::size_t Side>
  void put_in_squares(Index seat, std::span<const std::uint8_t> levels) {
    const std::size_t step = seats();
    std::uint8_t* const to = &squares_[seat % Side * step + seat / Side * Side];
    const std::size_t length = levels.size();
#pragma GCC unroll 4
    for (std::size_t v = 0; v < length; v += Side) std::memcpy(to + v * step, levels.data() + v, Side);
  }

  const kernels::MinSumKernels& kernels_;
  const kernels::CodeView& layout_;
  kernels::MinSumOffset offset_;
  Reliabilities reliabilities_;
  HugeVector<std::uint8_t> squares_;
};

class BlockMinSum {
 public:
  BlockMinSum(const TannerCode& code, const Circulants& circulants, MinSumConstants constants, Isa isa)
      : offset_(constants.offset),
        reliabilities_(code, choose_kernels(isa, 0), constants.typical_belief, kLargestBelief),
        blocks_(code, circulants, 1) {}

  void run(LoneWord& word) {
    if (!word.has_rounds_left()) return;
    const auto round = kernel_family<kernels::MinSumKernels>(word.kernels()).round_in_blocks;
    const kernels::BlocksView& view = blocks_.start(word, reliabilities_.of(word.heard()).data());
    for (bool decoded = false; !decoded && word.has_rounds_left(); ++word.rounds)
      decoded = round(view, offset_);
    blocks_.finish(word);
  }

 private:
  kernels::MinSumOffset offset_;
  Reliabilities reliabilities_;
  BlockWord blocks_;
};

/// How many words cost as much across their blocks as one round of all the seats does. The factor is
/// measured.
Index most_by_blocks(const Graph& graph, Index size) {
  constexpr Index kSeats = 32;
  constexpr Index kCachedEdges = 12000;
  const Index registers = (size + kSeats - 1) / kSeats;
  const double words = size / (registers * 1.4);
  return words * (graph.edges() > kCachedEdges ? 1.5 : 1) >= kSeats ? kNone : static_cast<Index>(words);
}

/// Blocks that are not plain have a schedule of their own, so all words must go that way.
Rule with_blocks(Rule rule, const TannerCode& code, const std::optional<Circulants>& circulants,
                 MinSumConstants constants, Isa isa) {
  if (!circulants) return rule;
  rule.most_alone = circulants->is_plain ? most_by_blocks(code.graph(), circulants->size) : kNone;
  rule.alone = [&code, blocks = *circulants, constants, isa]() -> LoneRule {
    return [min_sum = std::make_shared<BlockMinSum>(code, blocks, constants, isa)](LoneWord& word) {
      min_sum->run(word);
      return true;
    };
  };
  return rule;
}

Rule on_hard_bits(const TannerCode& code, const DecoderOptions& options,
                  const std::optional<Circulants>& circulants) {
  const MinSumConstants constants = for_hard_bits(code.graph());
  Rule rule{.rounds = round_limit(code, options, kRoundsOfMessages)};
  rule.in_seats = [&code, constants](const kernels::Table& table, const kernels::CodeView& layout) {
    return std::make_unique<HardMinSumSeats>(code, constants.offset, table, layout);
  };
  return with_blocks(rule, code, circulants, constants, options.isa);
}

}  // namespace

Rule prepare_min_sum(const TannerCode& code, const DecoderOptions& options) {
  return on_hard_bits(code, options, find_circulants(code.graph()));
}

Rule prepare_quickest_min_sum(const TannerCode& code, const DecoderOptions& options) {
  return on_hard_bits(code, options, find_any_circulants(code.graph()));
}

Rule prepare_soft_min_sum(const TannerCode& code, const DecoderOptions& options) {
  const MinSumConstants constants = for_soft_values(code.graph());
  Rule rule{.rounds = round_limit(code, options, kRoundsOfMessages)};
  rule.in_seats = [&code, constants](const kernels::Table& table, const kernels::CodeView& layout) {
    return std::make_unique<SoftMinSumSeats>(code, constants, table, layout);
  };
  return with_blocks(rule, code, find_any_circulants(code.graph()), constants, options.isa);
}

}  // namespace tannery::detail
