#include "paper/trials.hpp"

#include "batch/kernel_family.hpp"

namespace tannery::detail {

Trials::Trials(const PaperSetup& setup, Words& words)
    : setup_(setup),
      kernels_(kernel_family<kernels::DescentKernels>(words.kernels())),
      lanes_(words.kernels().lanes),
      c_(setup.code.graph().variable_degrees().most),
      words_(std::size_t{std::max(words.code().planes, kernels::kZeroPlane + 1)} * c_, lanes_),
      syndromes_(std::size_t{words.code().constraints.count} * c_ * words.code().inner.syndrome_bits, lanes_),
      counts_(std::size_t{c_} * lanes_),
      chosen_(c_) {
  const Index length = setup.code.graph().variables();
  const kernels::SlotsView constraints = words.code().constraints;
  const Index slots = words.code().inner.slots;
  const Index zeros = constraints.count * kernels::marks_for(slots);
  marks_ = Planes(zeros + 1, lanes_);
  ballots_.assign(std::size_t{length} * c_, {kernels::offset_of(zeros), kernels::offset_of(zeros)});
  std::vector<Index> degrees(length);
  for (Index e = 0; e < constraints.count * slots; ++e) {
    const Index plane = kernels::index_of(constraints.entries[e]);
    slots_.push_back(kernels::offset_of(plane * c_));
    if (plane == kernels::kZeroPlane) continue;
    const Index v = kernels::variable_at(plane);
    const Index first = e / slots * kernels::marks_for(slots);
    ballots_[std::size_t{v} * c_ + degrees[v]++] = {
        kernels::offset_of(first + e % slots % kernels::kLowMarks),
        kernels::offset_of(first + kernels::kLowMarks + e % slots / kernels::kLowMarks)};
  }
  words.need_syndromes();
}

kernels::TrialsView Trials::view() {
  return {setup_.code.graph().variables(),
          c_,
          ballots_.data(),
          slots_.data(),
          marks_.data(),
          words_.data(),
          syndromes_.data(),
          has_chosen_ ? chosen_.data() + 1 : nullptr};
}

void Trials::try_all(Words& words, const Lanes& lanes) {
  kernels_.send_flips(words.code(), setup_.within_t.view(), words.view(), view(), lanes);
  kernels_.try_all(words.code(), words.view(), view(), counts_.data());
  std::ranges::fill(chosen_, Lanes{});  // in the other lanes, all trials are the same
  has_chosen_ = true;
}

Index Trials::choose_best(Index lane) {
  std::uint64_t best = ~std::uint64_t{0};
  for (Index i = 0; i < c_; ++i) best = std::min(best, std::uint64_t{counts_[i * lanes_ + lane]} << 32 | ~i);
  insert(chosen_[~static_cast<Index>(best)], lane);
  return static_cast<Index>(best >> 32);
}

void Trials::keep_chosen(Words& words) {
  if (has_chosen_) kernels_.keep_chosen(words.view(), view());
  has_chosen_ = false;
}

void Trials::flip_picked(Words& words, const Lanes& lanes, std::span<const kernels::Pick> picks) {
  kernels_.send_flips(words.code(), setup_.within_t.view(), words.view(), view(), lanes);
  kernels_.flip_picked(words.view(), view(), picks.data(), static_cast<Index>(picks.size()));
}

}  // namespace tannery::detail
