// Layered offset min-sum. A register seats an eighth of a batch, so the words queue for the seats, and one
// that finishes gives its seat to the next at once.
#include "batch/packed_lanes.hpp"
#include "batch/plane_sums.hpp"
#include "rules/rounds.hpp"

namespace tannery::detail {
namespace {

/// Sparse checks go with heavy noise and so with weak received bits, against which the offset looks large.
/// In dense ones, many variables are nearly as weak as the weakest.
kernels::MinSumOffset offset_for(const Graph& graph) {
  constexpr Index kSparse = 5;
  constexpr Index kDense = 24;
  const Index degree = graph.edges() / graph.constraints();
  if (degree < kSparse) return {.shift = 2, .offset = 2};
  return degree < kDense ? kernels::MinSumOffset{.shift = 3, .offset = 2}
                         : kernels::MinSumOffset{.shift = 2, .offset = 1};
}

/// Bits that move between the lanes of a batch and the seats of a register.
class SeatedBits : public PackedLanes {
 public:
  SeatedBits(Index bits, const kernels::Table& kernels)
      : PackedLanes(bits, kernels), seats_(kernels.lanes / 8), by_seat_(bytes() * seats_) {}

  std::uint8_t* by_seat() { return by_seat_.data(); }
  void seat(Index lane, Index seat) { copy((*this)[lane], 1, &by_seat_[seat], seats_); }
  void unseat(Index seat, Index lane) { copy(&by_seat_[seat], seats_, (*this)[lane], 1); }

 private:
  void copy(const std::uint8_t* from, std::size_t from_step, std::uint8_t* to, std::size_t to_step) const {
    const std::size_t count = bytes();
#pragma GCC unroll 8
    for (std::size_t i = 0; i < count; ++i) to[i * to_step] = from[i * from_step];
  }

  std::size_t seats_;
  AlignedVector<std::uint8_t> by_seat_;
};

class MinSum {
 public:
  MinSum(const TannerCode& code, Index limit, Batch& batch)
      : batch_(batch),
        limit_(limit),
        offset_(offset_for(code.graph())),
        length_(code.graph().variables()),
        transmitted_(code.puncturing().transmitted()),
        seats_(batch.kernels.lanes / 8),
        syndrome_planes_(first_planes(code.graph().constraints())),
        syndromes_(code.graph().constraints(), batch.kernels),
        errors_(length_, batch.kernels),
        beliefs_(std::size_t{kernels::place(length_ + 7)} * seats_),
        messages_(std::size_t{code.graph().edges()} * seats_),
        unknown_(bytes_for(length_) * seats_) {
    for (Index v = transmitted_; v < length_; ++v) {
      for (Index seat = 0; seat < seats_; ++seat)
        flip_bit(&unknown_[std::size_t{v / 8} * seats_ + seat], v % 8);
    }
  }

  void run() {
    const Lanes open = batch_.unsatisfied(batch_.lanes);
    const Lanes waiting = limit_ == 0 ? Lanes{} : batch_.with_rounds_left(open);
    batch_.fail(open - waiting);
    if (!any(waiting) || try_to_defer(waiting)) return;

    const kernels::Table& kernels = batch_.kernels;
    kernels.sum_lists(batch_.code.constraints, batch_.word.data(), syndrome_planes_.data(),
                      syndromes_.planes().data());
    syndromes_.unslice();
    find_errors(waiting);
    errors_.slice();
    const Lanes tried = waiting - batch_.deferred;
    batch_.word.add_lanes(errors_.planes(), tried);
    batch_.fail(batch_.unsatisfied(tried));
  }

 private:
  static constexpr Index kMaxSeats = kernels::kMaxLanes / 8;

  struct Guest {
    Index lane = kNone;
    Index rounds = 0;
  };

  /// The last few words would keep all the seats going, so they start again among others.
  bool try_to_defer(const Lanes& left) {
    if (!batch_.may_defer || count(left) * 4 > seats_) return false;
    batch_.deferred = batch_.deferred | left;
    return true;
  }

  void find_errors(Lanes left) {
    PerLane<Index> queue;
    Index queued = 0;
    for_each_lane(left, [&](Index lane) { queue[queued++] = lane; });
    std::array<Guest, kMaxSeats> guests{};
    std::array<std::uint8_t, kMaxSeats> kept{};
    std::array<std::uint8_t, kMaxSeats> open{};
    const bool all_known = transmitted_ == length_ && batch_.erasures[0] == nullptr;
    const kernels::SeatsView view{length_,
                                  beliefs_.data(),
                                  messages_.data(),
                                  syndromes_.by_seat(),
                                  all_known ? nullptr : unknown_.data(),
                                  kept.data(),
                                  errors_.by_seat(),
                                  open.data()};
    while (any(left) && !try_to_defer(left)) {
      for (Index seat = 0; seat < seats_ && queued != 0; ++seat) {
        if (guests[seat].lane != kNone) continue;
        guests[seat] = {queue[--queued]};
        kept[seat] = 0;
        syndromes_.seat(guests[seat].lane, seat);
        if (!all_known) mark_unknown(batch_.erasures[guests[seat].lane], seat);
      }
      batch_.kernels.min_sum_round(batch_.code, view, offset_);
      kept.fill(0xFF);
      for (Index seat = 0; seat < seats_; ++seat) {
        auto& [lane, rounds] = guests[seat];
        if (lane == kNone) continue;
        const bool has_rounds = ++batch_.rounds[lane] < batch_.max_rounds && ++rounds < limit_;
        if (open[seat] >= 0x80 && has_rounds) continue;
        errors_.unseat(seat, lane);
        remove(left, std::exchange(lane, kNone));
      }
    }
  }

  /// `erasures` may be null. The punctured variables, which may share the last byte, stay unknown.
  void mark_unknown(const std::uint8_t* erasures, Index seat) {
    const std::size_t last = bytes_for(transmitted_) - 1;
    for (std::size_t i = 0; i <= last; ++i)
      unknown_[i * seats_ + seat] = erasures != nullptr ? erasures[i] : 0;
    unknown_[last * seats_ + seat] |= static_cast<std::uint8_t>(~last_byte_mask(transmitted_));
  }

  Batch& batch_;
  Index limit_;
  kernels::MinSumOffset offset_;
  Index length_;
  Index transmitted_;
  Index seats_;
  std::vector<Index> syndrome_planes_;
  SeatedBits syndromes_;
  SeatedBits errors_;
  AlignedVector<std::uint8_t> beliefs_;
  AlignedVector<std::uint8_t> messages_;
  AlignedVector<std::uint8_t> unknown_;
};

}  // namespace

Rule prepare_min_sum(const TannerCode& code, const DecoderOptions& options) {
  const Index limit = round_limit(code, options, kRoundsOfMessages);
  return [&code, limit](Batch& batch) {
    return [min_sum = std::make_shared<MinSum>(code, limit, batch)] { min_sum->run(); };
  };
}

}  // namespace tannery::detail
