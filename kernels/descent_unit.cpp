// The paper's votes and flips on planes. The build compiles them once for each instruction set.
#include "kernels/descent_api.hpp"
#include "kernels/inner.hpp"

namespace tannery::kernels::TANNERY_ISA {
namespace {

/// Each lane's choice among c planes that lie `step` apart.
template <class Degree>
TANNERY_INLINE Plane chosen_among(const Plane* planes, std::size_t step, Degree c, const Lanes* chosen) {
  Plane result = planes[0];
  for (Index m = 1; m < c; ++m) result = select(to_plane(chosen[m - 1]), planes[m * step], result);
  return result;
}

/// Marks the one slot that is set in each lane of `found`.
TANNERY_INLINE void write_marks(const Plane* errors, Index slots, Plane found, Plane* marks) {
  Plane low[kLowMarks];
  for (Plane& each : low) each = Plane::zero();
  Plane* high = marks + kLowMarks;
  const auto add = [&](Index first, auto count) {
    Plane some = Plane::zero();
    TANNERY_UNROLL
    for (Index i = 0; i < kLowMarks; ++i) {
      if (i >= count) continue;
      low[i] |= errors[first + i];
      some |= errors[first + i];
    }
    *high++ = some & found;
  };
  for (Index first = 0; first + kLowMarks <= slots; first += kLowMarks) add(first, Constant<kLowMarks>{});
  if (slots % kLowMarks != 0) add(slots - slots % kLowMarks, slots % kLowMarks);
  for (Index i = 0; i < kLowMarks; ++i) marks[i] = low[i];
}

/// Algorithm 2, lines 1-6, from the stored syndromes: each constraint marks the lowest variable of its error.
[[gnu::flatten]] void send_flips(const CodeView& code, const LocatorView& locator, const BatchView& batch,
                                 const TrialsView& view, const Lanes& active) {
  const TrialsView trials = view;
  const InnerDecoder inner(code, batch);
  const Index bits = code.inner.syndrome_bits;
  const Index slots = code.inner.slots;
  const Index c = trials.chosen != nullptr ? trials.most_votes : 1;
  const Plane* stored = planes_at(trials.chosen != nullptr ? trials.syndromes : batch.syndromes);
  Plane* const syndrome = inner.syndrome();
  Plane* const errors = inner.errors();
  Plane* marks = planes_at(trials.marks);
  for (Index u = 0; u < code.constraints.count; ++u, stored += c * bits, marks += marks_for(slots)) {
    Plane unsatisfied = Plane::zero();
    with_constant<1, 3>(c, [&](auto choices) {
      for (Index b = 0; b < bits; ++b)
        unsatisfied |= syndrome[b] = chosen_among(stored + b, bits, choices, trials.chosen);
    });
    unsatisfied &= to_plane(active);
    if (!any(unsatisfied)) {
      for (Index i = kLowMarks; i < marks_for(slots); ++i) marks[i] = Plane::zero();
      continue;
    }
    const Plane found = inner.locate(locator, unsatisfied);
    const std::uint16_t* const ascending = code.ascending + std::size_t{u} * code.inner.length;
    Plane voting = found;
    for (Index i = 0, count = locator.radius > 1 ? code.inner.length : 0; i < count; ++i) {
      const Plane vote = errors[ascending[i]] & voting;
      errors[ascending[i]] = vote;
      voting ^= vote;
    }
    write_marks(errors, slots, found, marks);
  }
}

/// Calls `use(m, lanes)` with the lanes in which a variable has exactly m votes, for m from 1 to c.
template <Index C, class Use>
TANNERY_INLINE void for_each_tally(const Plane* marks, const Ballot* ballots, Constant<C> /*c*/, Use use) {
  Plane votes[C];
  unrolled<C>([&](auto i) { votes[i] = at(marks, ballots[i].low) & at(marks, ballots[i].high); });
  Plane sum[std::bit_width(C)];
  add_up<C>(votes, sum);
  unrolled<C>([&](auto below) {
    Plane same = Plane::ones();
    unrolled<std::bit_width(C)>([&](auto b) { same &= ((below + 1) >> b & 1) != 0 ? sum[b] : ~sum[b]; });
    use(below + 1, same);
  });
}

template <class Use>
TANNERY_INLINE void for_each_tally(const Plane* marks, const Ballot* ballots, Index c, Use use) {
  Counter votes(c);
  votes.add_each(c, [&](Index i) { return at(marks, ballots[i].low) & at(marks, ballots[i].high); });
  for (Index m = 1; m <= c; ++m) use(m, votes.equals(m));
}

/// Then, lines 7-11 for every m. `counts` gets each lane's |U| after EasyFlip(m), from (m - 1) x the lanes
/// on.
[[gnu::flatten]] void try_all(const CodeView& code, const BatchView& batch, const TrialsView& view,
                              Index* counts) {
  const TrialsView trials = view;
  const Plane* const marks = planes_at(trials.marks);
  const Plane* const word = planes_at(batch.word);
  with_constant<2, 4>(trials.most_votes, [&](auto c) {
    for (Index v = 0; v < trials.length; ++v) {
      Plane* const tried = planes_at(trials.words) + std::size_t{place(v)} * c;
      const Plane bit = trials.chosen != nullptr ? chosen_among(tried, 1, c, trials.chosen) : word[place(v)];
      for_each_tally(marks, trials.ballots + std::size_t{v} * c, c,
                     [&](Index m, Plane flip) { tried[m - 1] = bit ^ flip; });
    }
  });

  const InnerKernels kernels = inner_kernels(code.inner);
  const Index c = trials.most_votes;
  const Index constraints = code.constraints.count;
  Plane* syndrome = planes_at(trials.syndromes);
  // The marks are spent, so they hold where each constraint is unsatisfied.
  const Index step = marks_for(code.inner.slots);
  for (Index first = 0; first < c; first += kLowMarks) {
    const Index end = first + kLowMarks < c ? first + kLowMarks : c;
    for (Index u = 0; u < constraints; ++u) {
      for (Index m = first; m < end; ++m) {
        planes_at(trials.marks)[std::size_t{u} * step + m - first] = kernels.syndrome(
            code.inner, planes_at(trials.words) + m, trials.slots + std::size_t{u} * code.inner.slots,
            syndrome + (std::size_t{u} * c + m) * code.inner.syndrome_bits);
      }
    }
    for (Index m = first; m < end; ++m) {
      const Plane* const open = marks + (m - first);
      count_planes<16>(constraints, constraints, [=](Index from) {
        return [=](Index i) { return open[std::size_t{from + i} * step]; };
      }).read(counts + m * kLanes);
    }
  }
}

/// Makes the chosen trials the batch's words.
void keep_chosen(const BatchView& batch, const TrialsView& view) {
  const TrialsView trials = view;
  for (Index v = 0; v < trials.length; ++v) {
    planes_at(batch.word)[place(v)] =
        chosen_among(planes_at(trials.words) + std::size_t{place(v)} * trials.most_votes, 1,
                     trials.most_votes, trials.chosen);
  }
}

/// After send_flips(): Algorithm 5, lines 9-12.
[[gnu::flatten]] void flip_picked(const BatchView& batch, const TrialsView& view, const Pick* picks,
                                  Index count) {
  const TrialsView trials = view;
  Plane* const word = planes_at(batch.word);
  const Plane* const marks = planes_at(trials.marks);
  with_constant<2, 4>(trials.most_votes, [&](auto c) {
    for (const Pick* pick = picks; pick != picks + count; ++pick) {
      Plane picked = Plane::zero();
      for_each_tally(marks, trials.ballots + std::size_t{pick->variable} * c, c, [&](Index m, Plane lanes) {
        if (m > pick->coin) picked |= lanes;
      });
      word[place(pick->variable)] ^= picked;
    }
  });
}

}  // namespace
}  // namespace tannery::kernels::TANNERY_ISA

constinit const tannery::kernels::DescentKernels tannery::kernels::DescentKernels::TANNERY_ISA = {
    kernels::TANNERY_ISA::send_flips, kernels::TANNERY_ISA::try_all, kernels::TANNERY_ISA::keep_chosen,
    kernels::TANNERY_ISA::flip_picked};
