#include "rules/block_word.hpp"

#include <cstring>

#include "batch/kernel_family.hpp"

namespace tannery::detail {

BlockWord::BlockWord(const TannerCode& code, Circulants circulants, Index width)
    : circulants_(std::move(circulants)),
      width_(width),
      size_(circulants_.size * width),
      padded_size_((size_ + 63) / 64 * 64),
      is_in_order_(code.graph().variables() / circulants_.size, true),
      last_shifts_(is_in_order_.size()),
      messages_(circulants_.first_checks.entries.size() * padded_size_),
      syndromes_(std::size_t{circulants_.rows} * padded_size_),
      scratch_(std::size_t{3} * padded_size_ + std::size_t{128} * code.graph().constraint_degrees().most),
      errors_(code.graph().variables()) {
  for (Index place = 0; place < errors_.size(); ++place) {
    positions_.push_back(code.puncturing().position(circulants_.variable_at(place)));
    if (place % circulants_.size != 0 && positions_[place] != positions_[place - 1] + 1)
      is_in_order_[place / circulants_.size] = false;
  }
  lay_out_blocks();
  const Index* const starts = circulants_.first_checks.starts.data();
  gap_ = {starts[1] - 1, 0};
  view_ = {.size = size_,
           .padded_size = padded_size_,
           .rows = circulants_.rows,
           .starts = starts,
           .blocks = blocks_.data(),
           .extras = extras_.data(),
           .gap = circulants_.dealt_from != kNone ? &gap_ : nullptr,
           .syndromes = syndromes_.data(),
           .beliefs = beliefs_.data(),
           .messages = messages_.data(),
           .scratch = scratch_.data()};
}

void BlockWord::lay_out_blocks() {
  const Index z = circulants_.size;
  const auto columns = static_cast<Index>(last_shifts_.size());
  const auto note_shifts = [&](Index row, std::vector<Index>& shifts) {
    const std::span<const Index> places = circulants_.first_checks[row];
    for (std::size_t i = places.size(); i-- > 0;)
      shifts[places[i] / z] = places[i] % z;  // the first one wins
  };
  for (Index row = 0; row < circulants_.rows; ++row) note_shifts(row, last_shifts_);
  std::vector<Index> shifts = last_shifts_;  // as the round goes on
  Index all_columns = columns;
  for (Index row = 0; row < circulants_.rows; note_shifts(row++, shifts)) {
    Index spare = columns;
    Index first_place = kNone;
    kernels::Block first{};
    for (const Index place : circulants_.first_checks[row]) {
      const Index column = place / z;
      kernels::Block block{column_start(column), offset_of(place, shifts[column]),
                           offset_of(place, last_shifts_[column])};
      if (first_place == kNone || first_place / z != column) {
        first_place = place;
        first = block;
      } else {
        block.column = column_start(spare);
        extras_.push_back(
            {row, first, offset_of(spare * z + first_place % z, place % z), column_start(spare + 1)});
        all_columns = std::max(all_columns, spare += 2);
      }
      blocks_.push_back(block);
    }
  }
  extras_.push_back({circulants_.rows, {}, 0, 0});
  beliefs_.resize(column_start(all_columns));
}

const kernels::BlocksView& BlockWord::start(const LoneWord& word, const void* beliefs) {
  const Index z = circulants_.size;
  const auto* const numbers = static_cast<const std::uint8_t*>(beliefs);
  for (Index column = 0; column < last_shifts_.size(); ++column) {
    const Index* const positions = &positions_[std::size_t{column} * z];
    std::uint8_t* const room = scratch_.data();
    const std::uint8_t* const from = is_in_order_[column] ? numbers + std::size_t{*positions} * width_ : room;
    for (Index byte = 0, width = width_; from == room && byte < width; ++byte) {
      for (std::size_t i = 0; i < z; ++i)
        room[i * width + byte] = numbers[std::size_t{positions[i]} * width + byte];
    }
    const std::size_t head = std::size_t{last_shifts_[column]} * width_;
    std::uint8_t* const to = &beliefs_[column_start(column)];
    std::memcpy(to, from + head, size_ - head);
    std::memcpy(to + size_ - head, from, size_);
    std::memcpy(to + size_ - head + size_, from, head);
  }
  const std::uint64_t* const failed = word.syndromes()[0].data();
  const std::size_t step = circulants_.check(0, 1);
  for (Index row = 0; row < circulants_.rows; ++row) {
    const std::uint64_t* const from = failed + circulants_.check(row, 0);
    std::uint8_t* const to = &syndromes_[std::size_t{row} * padded_size_ + width_ - 1];
    const auto sign_of = [](std::uint64_t bit) { return static_cast<std::uint8_t>(bit << 7); };
    if (step == 1 && width_ == 1) {  // in a loop that the compiler can vectorise
      std::transform(from, from + z, to, sign_of);
    } else {
      for (std::size_t i = 0, width = width_; i < z; ++i) to[i * width] = sign_of(from[i * step]);
    }
  }
  std::ranges::fill(messages_, 0);
  return view_;
}

void BlockWord::finish(LoneWord& word) {
  const Index z = circulants_.size;
  const auto list_negative = kernel_family<kernels::MinSumKernels>(word.kernels()).list_negative;
  Index* end = errors_.data();
  for (Index column = 0; column < last_shifts_.size(); ++column) {
    const std::uint8_t* signs = &beliefs_[offset_of(column * z, last_shifts_[column])];
    if (width_ == 2) {
      for (std::size_t i = 0; i < z; ++i) scratch_[i] = signs[2 * i + 1];
      signs = scratch_.data();
    }
    Index* const first = end;
    end = list_negative(signs, z, column * z, end);
    if (column * z < circulants_.dealt_from) continue;
    const Index lowest = circulants_.variable_at(column * z);
    for (Index& place : std::span(first, end)) place = lowest + (place - column * z) * circulants_.rows;
  }
  word.flip_last({errors_.data(), end});
}

}  // namespace tannery::detail
