#include "rules/min_sum_blocks.hpp"

#include "base/packed.hpp"

namespace tannery::detail {

BlockMinSum::BlockMinSum(const TannerCode& code, const Circulants& circulants, kernels::MinSumOffset offset)
    : puncturing_(code.puncturing()),
      offset_(offset),
      size_(circulants.size),
      padded_size_((size_ + 63) / 64 * 64),
      starts_(circulants.first_checks.starts),
      last_shifts_(code.graph().variables() / size_),
      first_beliefs_(column_start(static_cast<Index>(last_shifts_.size())), kernels::kReceivedBelief),
      beliefs_(first_beliefs_.size()),
      messages_(std::size_t{starts_.back()} * padded_size_),
      syndromes_(std::size_t{circulants.first_checks.size()} * padded_size_),
      checks_(std::size_t{3} * padded_size_),
      errors_(code.graph().variables()) {
  const std::vector<Index>& firsts = circulants.first_checks.entries;
  for (const Index v : firsts) last_shifts_[v / size_] = v % size_;
  std::vector<Index> shifts = last_shifts_;  // as the round goes on
  for (const Index v : firsts) {
    const Index column = v / size_;
    const auto from = [&](Index written) {
      return column_start(column) + (v % size_ + size_ - written) % size_;
    };
    blocks_.push_back(
        {column_start(column), from(std::exchange(shifts[column], v % size_)), from(last_shifts_[column])});
  }
  for (const Index v : puncturing_.variables()) forget(first_beliefs_.data(), v);
}

void BlockMinSum::forget(std::uint8_t* beliefs, Index v) const {
  const Index at = column_start(v / size_) + (v % size_ + size_ - last_shifts_[v / size_]) % size_;
  beliefs[at] = beliefs[at + size_] = 0;
}

void BlockMinSum::run(LoneWord& word) {
  if (!word.has_rounds_left()) return;
  std::ranges::copy(first_beliefs_, beliefs_.begin());
  for (Index v = 0; word.unheard() != nullptr && v < errors_.size(); ++v) {
    const Index position = puncturing_.position(v);
    if (position < puncturing_.transmitted() && get_bit(word.unheard(), position)) forget(beliefs_.data(), v);
  }
  const auto rows = static_cast<Index>(starts_.size() - 1);
  for (Index row = 0; row < rows; ++row) {
    const std::uint64_t* const failed = word.syndromes()[row * size_].data();
    std::transform(failed, failed + size_, &syndromes_[std::size_t{row} * padded_size_],
                   [](std::uint64_t bit) { return static_cast<std::uint8_t>(bit << 7); });
  }
  const kernels::BlocksView view{size_,           padded_size_,     rows,
                                 starts_.data(),  blocks_.data(),   syndromes_.data(),
                                 beliefs_.data(), messages_.data(), checks_.data()};
  word.rounds += word.kernels().min_sum_blocks(view, offset_, word.most_rounds() - word.rounds);
  Index* end = errors_.data();
  for (Index column = 0; column < last_shifts_.size(); ++column)
    end = word.kernels().list_negative(&beliefs_[unrotated(column)], size_, column * size_, end);
  word.flip_last({errors_.data(), end});
}

}  // namespace tannery::detail
