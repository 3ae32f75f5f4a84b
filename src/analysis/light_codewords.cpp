#include "analysis/light_codewords.hpp"

#include <algorithm>
#include <numeric>

#include "base/elimination.hpp"
#include "base/packed.hpp"
#include "base/random.hpp"
#include "code/access.hpp"
#include "code/limits.hpp"

namespace tannery::detail {
namespace {

/// About how long a matrix takes to reduce, on a slow machine.
double seconds_to_reduce(double rows, double columns) {
  return rows * columns * (std::min(rows, columns) / 32 + 16) / 64 * 3e-9;
}

/// So short a time is taken even past the deadline.
constexpr double kMoment = 0.005;

/// After a reduction, each one or two columns outside the pivots give a codeword: they, and the pivots that
/// their sum has.
class InformationSets {
 public:
  /// Ones at the punctured variables weigh nothing.
  InformationSets(const Lists& checks, Index length, std::span<const Index> punctured, std::uint64_t seed)
      : checks_(checks), order_(length), weights_(length, 1), random_(seed) {
    for (const Index v : punctured) weights_[v] = 0;
    std::iota(order_.begin(), order_.end(), 0);
  }

  /// Empty if there is no codeword but zero, or no time.
  Pattern search(Index goal, const Deadline& deadline) {
    constexpr int kFruitlessShuffles = 2000;
    const double cost = seconds_to_reduce(checks_.size(), static_cast<double>(order_.size()));
    for (int fruitless = 0; fruitless < kFruitlessShuffles; ++fruitless) {
      if (cost > deadline.seconds_left() && (cost > kMoment || !lightest_.empty())) break;
      const Index before = least_;
      shuffle(deadline);
      if (least_ <= goal || lightest_.empty()) break;
      if (least_ != before) fruitless = 0;
    }
    std::ranges::sort(lightest_);
    return lightest_;
  }

 private:
  void shuffle(const Deadline& deadline) {
    const auto length = static_cast<Index>(order_.size());
    random_.shuffle(std::span(order_));
    BitMatrix matrix = BitMatrix(checks_, length).transposed().select_rows(order_).transposed();
    const std::vector<Index> pivots = eliminate(matrix, Form::reduced);
    const std::vector<Index> free = complement(pivots, length);
    const BitMatrix columns = matrix.transposed().select_rows(free);
    std::vector<std::uint64_t> sum(columns.row_words());
    BitMatrix weighing(1, matrix.rows());
    for (Index row = 0; row < pivots.size(); ++row) {
      if (weights_[order_[pivots[row]]] != 0) weighing.flip(0, row);
    }
    const auto consider = [&](Index a, Index b) {  // a column alone if they are the same
      Index ones = weights_[order_[free[a]]] + (a == b ? 0 : weights_[order_[free[b]]]);
      for (std::size_t i = 0; i < sum.size() && ones < least_; ++i) {
        sum[i] = columns[a][i] ^ (a == b ? 0 : columns[b][i]);
        ones += std::popcount(sum[i] & weighing[0][i]);
      }
      if (ones >= least_) return;
      least_ = ones;
      lightest_ = {order_[free[a]]};
      if (a != b) lightest_.push_back(order_[free[b]]);
      for_each_one(sum, [&](Index row) { lightest_.push_back(order_[pivots[row]]); });
    };
    for (Index a = 0; a < columns.rows(); ++a) consider(a, a);
    for (Index a = 0; a < columns.rows() && (a % 16 != 15 || a < 64 || !deadline.passed()); ++a) {
      for (Index b = 0; b < a; ++b) consider(a, b);
    }
  }

  const Lists& checks_;
  std::vector<Index> order_;
  std::vector<Index> weights_;
  Random random_;
  Pattern lightest_;
  Index least_ = kNone;  // its weight
};

std::vector<std::uint8_t> as_word(const Code& code, const Pattern& positions) {
  std::vector<std::uint8_t> word(code.word_bytes());
  for (const Index position : positions) flip_bit(word.data(), position);
  return word;
}

Pattern ones_of(std::span<const std::uint8_t> word) {
  Pattern positions;
  for (Index byte = 0; byte < word.size(); ++byte) {
    for (Index i = 8 * byte; word[byte] != 0 && i < 8 * (byte + 1); ++i) {
      if (get_bit(word.data(), i)) positions.push_back(i);
    }
  }
  return positions;
}

}  // namespace

Pattern light_inner_codeword(const InnerCode& inner, std::uint64_t seed, const Deadline& deadline) {
  if (inner.length == 0) return {0, 1};
  const Lists checks = inner.basis.ones();
  return InformationSets(checks, inner.length, {}, seed).search(inner.distance, deadline);
}

void CodewordSearch::offer(Pattern positions) {
  if (positions.empty() || (!lightest.empty() && positions.size() >= lightest.size())) return;
  std::vector<std::uint8_t> word = as_word(code, positions);
  if (checker.decode(word, word).clean == 0) return;
  std::ranges::sort(positions);
  lightest = std::move(positions);
}

void CodewordSearch::try_block(const Grid& grid, const Pattern& inner_codeword) {
  const Graph& graph = tanner_code(code).graph();
  const auto crossing = [&](Index line) {
    std::vector<Index> lines;
    for (const Index i : inner_codeword) {
      if (i < graph.rows()[line].size()) lines.push_back(crossing_line(graph, graph.rows()[line][i], line));
    }
    return lines;
  };
  const std::vector<Index> columns = crossing(grid.rows[0]);
  if (columns.empty()) return;
  Pattern block;
  for (const Index row : crossing(columns[0])) {
    for (const Index v : graph.rows()[row]) {
      if (std::ranges::count(columns, crossing_line(graph, v, row)) != 0) block.push_back(v);
    }
  }
  if (block.size() == columns.size() * columns.size())
    offer(as_transmitted(tanner_code(code).puncturing(), block));
}

void CodewordSearch::try_information_sets(std::uint64_t seed, const Deadline& deadline) {
  constexpr double kMostBits = kMaxEdges * 8.0;
  const TannerCode& inside = tanner_code(code);
  const Index n = inside.graph().variables();
  const double rows = static_cast<double>(inside.graph().constraints()) * inside.inner().redundancy();
  const bool fits = rows * n <= kMostBits && code.edges() * inside.inner().redundancy() <= kMaxEdges;
  if (lightest.size() == goal || !fits ||
      seconds_to_reduce(rows, n) > std::max(deadline.seconds_left(), kMoment))
    return;
  const Lists checks = inside.parity_checks();
  offer(as_transmitted(inside.puncturing(),
                       InformationSets(checks, n, code.punctured_positions(), seed).search(goal, deadline)));
}

void CodewordSearch::try_encoding() {
  constexpr std::size_t kMessages = 16;
  if (!code.encodable() || code.dimension() == 0) return;
  std::vector<std::uint8_t> messages(kMessages * code.message_bytes());
  for (std::size_t i = 0; i < kMessages; ++i)
    flip_bit(&messages[i * code.message_bytes()], (code.dimension() - 1) * i / (kMessages - 1));
  std::vector<std::uint8_t> words(kMessages * code.word_bytes());
  Encoder(code, {.threads = 1}).encode(messages, words);
  Pattern best;
  for (std::size_t at = 0; at < words.size(); at += code.word_bytes()) {
    Pattern ones = ones_of(std::span(words).subspan(at, code.word_bytes()));
    if (at == 0 || ones.size() < best.size()) best = std::move(ones);
  }
  offer(std::move(best));
}

void CodewordSearch::try_decoding(const Pattern& errors) {
  std::vector<std::uint8_t> word = as_word(code, errors);
  if (checker.decode(word, word).failed == 0) offer(ones_of(word));
}

}  // namespace tannery::detail
