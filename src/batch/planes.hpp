// Memory for planes, and access to single lanes from outside the kernels.
#pragma once

#include <algorithm>

#include "base/aligned.hpp"
#include "base/huge_pages.hpp"
#include "batch/lanes.hpp"

namespace tannery::detail {

class Planes {
 public:
  Planes() = default;
  /// All zero.
  Planes(std::size_t count, Index lanes) : stride_(lanes / 64), words_(count * stride_) {}
  /// Room to slice words of `bits` bits, which works in whole tiles.
  static Planes for_words(Index bits, Index lanes) {
    constexpr Index kTile = kernels::kMaxLanes;
    return {kernels::place((bits + kTile - 1) / kTile * kTile), lanes};
  }

  [[nodiscard]] bool empty() const { return words_.empty(); }
  std::uint64_t* data() { return words_.data(); }
  [[nodiscard]] const std::uint64_t* data() const { return words_.data(); }
  std::uint64_t* plane(std::size_t index) { return &words_[index * stride_]; }

  void flip(std::size_t plane, Index lane) {
    words_[plane * stride_ + lane / 64] ^= std::uint64_t{1} << lane % 64;
  }
  /// The number in one lane of `width` planes from `first`, lowest bit first.
  [[nodiscard]] Index number(std::size_t first, Index width, Index lane) const {
    Index value = 0;
    for (Index b = 0; b < width; ++b)
      value |= static_cast<Index>(words_[(first + b) * stride_ + lane / 64] >> lane % 64 & 1) << b;
    return value;
  }
  void clear() { std::ranges::fill(words_, 0); }
  void clear(std::size_t plane) { std::fill_n(&words_[plane * stride_], stride_, 0); }

  /// Clears the bits that are set in planes of the same shape.
  void clear_where(const Planes& marks) {
    for (std::size_t i = 0; i < words_.size(); ++i) words_[i] &= ~marks.words_[i];
  }

  /// Takes some lanes from planes of the same shape.
  void copy_lanes(const Planes& from, const Lanes& lanes) {
    for (std::size_t first = 0; first < words_.size(); first += stride_) {
      for (std::size_t i = 0; i < stride_; ++i) {
        words_[first + i] ^= (words_[first + i] ^ from.words_[first + i]) & lanes.words[i];
      }
    }
  }

  /// Adds some lanes of planes of the same shape.
  void add_lanes(const Planes& from, const Lanes& lanes) {
    for (std::size_t first = 0; first < words_.size(); first += stride_) {
      for (std::size_t i = 0; i < stride_; ++i) words_[first + i] ^= from.words_[first + i] & lanes.words[i];
    }
  }

  void add(std::size_t plane, const std::uint64_t* other) {
    for (std::size_t i = 0; i < stride_; ++i) words_[plane * stride_ + i] ^= other[i];
  }

  void assign(std::size_t plane, const Lanes& lanes) {
    std::copy_n(lanes.words, stride_, &words_[plane * stride_]);
  }

 private:
  std::size_t stride_ = 0;
  HugeVector<std::uint64_t> words_;
};

}  // namespace tannery::detail
