// The kernels of Spielman's decoder. The build compiles them once for each instruction set.
#include "kernels/counter.hpp"
#include "kernels/linear.hpp"
#include "kernels/spielman_api.hpp"

namespace tannery::kernels::TANNERY_ISA {
namespace {

/// Writes where each of some checks fails, and returns the lanes in which any fails.
[[gnu::flatten]] Lanes check_rows(const CodeView& code, const BatchView& batch, Index first, Index count,
                                  std::uint64_t* failed) {
  Plane open = Plane::zero();
  for (Index i = 0; i < count; ++i) open |= planes_at(failed)[i] = check_fails(code, batch, first + i);
  return to_lanes(open);
}

/// Satisfies each check u from `first` on, in turn, by its bit in planes[u].
[[gnu::flatten]] void solve_rows(const CodeView& code, const BatchView& batch, const Lanes& active,
                                 Index first, const Index* planes) {
  const Plane lanes = to_plane(active);
  for (Index u = first; u < code.constraints.count; ++u)
    planes_at(batch.word)[planes[u]] ^= lanes & check_fails(code, batch, u);
}

/// Passes of Sipser and Spielman's rule. A bit that has had its turn cannot flip before one of its checks
/// newly fails, so a pass visits only such suspects, and the late passes cost little however many they are.
class Reducer {
 public:
  Reducer(const ReductionView& view, Plane* word, Plane lanes)
      : view_(view), word_(word), failed_(planes_at(view.failed)), lanes_(lanes) {
    suspect_all();
  }

  /// Returns whether it flipped anything.
  [[nodiscard]] bool pass() const {
    constexpr Index kBitsForAFlip = 16;  // with more flips, marking suspects costs more than it saves
    Index flips = 0;
    for (Index first = 0; first < view_.size; first += 64) {
      std::uint64_t& marks = view_.suspects[first / 64];
      for (std::uint64_t later = ~std::uint64_t{0}; (marks & later) != 0;) {
        const Index at = __builtin_ctzll(marks & later);
        later = ~std::uint64_t{1} << at;
        marks ^= std::uint64_t{1} << at;
        if (!flip_and_mark(view_.bits[first + at])) continue;
        if (++flips <= 8 + first / kBitsForAFlip) continue;
        for (Index i = first + at + 1; i < view_.size; ++i) flip(view_.bits[i], to_flip(view_.bits[i]));
        suspect_all();
        return true;
      }
    }
    return flips != 0;
  }

 private:
  void suspect_all() const {
    for (Index first = 0; first < view_.size; first += 64)
      view_.suspects[first / 64] = ~std::uint64_t{0} >> (view_.size - first < 64 ? 64 - view_.size % 64 : 0);
  }

  [[nodiscard]] TANNERY_INLINE Plane to_flip(const ReducedBit& bit) const {
    Plane votes[kReductionDegree];
    unrolled<kReductionDegree>([&](auto i) { votes[i] = failed_[bit.checks[i]]; });
    return lanes_ & at_least<kReductionDegree / 2 + 1, kReductionDegree>(votes);
  }

  TANNERY_INLINE void flip(const ReducedBit bit, Plane lanes) const {
    word_[bit.plane] ^= lanes;
    unrolled<kReductionDegree>([&](auto i) { failed_[bit.checks[i]] ^= lanes; });
  }

  [[nodiscard]] TANNERY_INLINE bool flip_and_mark(const ReducedBit& bit) const {
    const Plane lanes = to_flip(bit);
    if (!any(lanes)) return false;
    flip(bit, lanes);
    for (const Index u : bit.checks) {
      if (!any(failed_[u] & lanes)) continue;
      for (Index e = view_.rows.starts[u]; e < view_.rows.starts[u + 1]; ++e) {
        const Index i = view_.rows.entries[e] - view_.first_bit;
        if (i < view_.size) view_.suspects[i / 64] |= std::uint64_t{1} << i % 64;
      }
    }
    return true;
  }

  const ReductionView view_;
  Plane* word_;
  Plane* failed_;
  Plane lanes_;
};

/// After check_rows: flips bits in index order, each where most of its checks fail, until there is none to
/// flip. `failed` follows.
[[gnu::flatten]] void reduce(const ReductionView& view, const BatchView& batch, const Lanes& active) {
  const Reducer reducer(view, planes_at(batch.word), to_plane(active));
  while (reducer.pass()) {
  }
}

}  // namespace
}  // namespace tannery::kernels::TANNERY_ISA

constinit const tannery::kernels::SpielmanKernels tannery::kernels::SpielmanKernels::TANNERY_ISA = {
    kernels::TANNERY_ISA::check_rows, kernels::TANNERY_ISA::reduce, kernels::TANNERY_ISA::solve_rows};
