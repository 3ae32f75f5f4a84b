#pragma once

#include <span>
#include <vector>

#include "base/huge_pages.hpp"
#include "base/lists.hpp"

namespace tannery::detail {

/// A word of a call that has not been written yet.
struct Waiting {
  std::size_t word;
  Index earlier = 0;  ///< its rounds in earlier stages
  Index own = 0;  ///< and in this one, if it goes on from an attempt; 0 if it starts from what was received
};

/// The words that wait for one stage. There are fewer than two batches of them.
class WaitingWords {
 public:
  explicit WaitingWords(Index lanes) { words_.reserve(std::size_t{2} * lanes); }
  /// Makes room for attempts of so many bytes.
  void keep_attempts(std::size_t bytes) { attempts_.resize(words_.capacity() * (bytes_ = bytes)); }

  [[nodiscard]] std::size_t size() const { return words_.size(); }
  /// Returns where the word's attempt belongs.
  std::uint8_t* add(const Waiting& word) {
    words_.push_back(word);
    return attempt(words_.size() - 1);
  }
  /// Moves the last ones out, and returns their attempts, which last until the next add().
  const std::uint8_t* take(std::span<Waiting> words) {
    std::ranges::copy(std::span(words_).last(words.size()), words.begin());
    words_.resize(words_.size() - words.size());
    return attempt(words_.size());
  }

 private:
  std::uint8_t* attempt(std::size_t place) { return attempts_.data() + place * bytes_; }

  std::vector<Waiting> words_;
  std::size_t bytes_ = 0;
  HugeVector<std::uint8_t> attempts_;
};

}  // namespace tannery::detail
