#include "reference/messages.hpp"

#include <numbers>

#include "code/access.hpp"
#include "code/circulants.hpp"
#include "reference/soft.hpp"
#include "rules/channel_scale.hpp"

namespace tannery::reference {
namespace {

struct Limits {
  int least;
  int most;
  bool trims = false;  // a message is cut down to what fits into the belief
};

class Beliefs {
 public:
  Beliefs(const PlainCode& code, const Layers& layers, const Word& received, std::vector<int> first,
          Limits limits)
      : layers_(layers),
        limits_(limits),
        received_(received),
        failed_(code.failed_checks(received)),
        beliefs_(std::move(first)),
        written_(code.n),
        sent_(code.constraints.size()) {}

  /// `sizes(magnitudes)` turns what a check has heard into what it sends.
  template <class Sizes>
  void round(Word& x, Sizes sizes) {
    for (const std::vector<OrderedCheck>& layer : layers_) {
      before_.resize(layer.size());
      after_.resize(layer.size());
      for (std::size_t j = 0; j < layer.size(); ++j) answer(layer[j], before_[j], after_[j], sizes);
      // A variable that has several checks in the layer gets the sum of their changes.
      ++turn_;
      for (std::size_t i = 0; i < layer[0].variables.size(); ++i) {
        for (std::size_t j = 0; j < layer.size(); ++j) {
          const std::uint32_t v = layer[j].variables[i];
          if (v == OrderedCheck::kAbsent) continue;
          const bool is_first = std::exchange(written_[v], turn_) != turn_;
          beliefs_[v] = is_first ? after_[j][i] : held(beliefs_[v] + difference(after_[j][i], before_[j][i]));
        }
      }
    }
    for (std::size_t v = 0; v < x.size(); ++v) x[v] = received_[v] ^ (beliefs_[v] < 0 ? 1 : 0);
  }

 private:
  [[nodiscard]] int held(int belief) const { return std::clamp(belief, limits_.least, limits_.most); }
  [[nodiscard]] int difference(int a, int b) const { return limits_.most == 127 ? held(a - b) : a - b; }

  template <class Sizes>
  void answer(const OrderedCheck& check, std::vector<int>& before, std::vector<int>& after, Sizes sizes) {
    std::vector<int>& sent = sent_[check.u];
    const std::size_t degree = check.variables.size();
    for (std::vector<int>* each : {&sent, &before, &after, &sizes_}) each->resize(degree);
    bool is_odd = failed_[check.u] != 0;
    for (std::size_t i = 0; i < degree; ++i) {
      const bool is_absent = check.variables[i] == OrderedCheck::kAbsent;
      before[i] = is_absent ? limits_.most : beliefs_[check.variables[i]];
      after[i] = difference(before[i], is_absent ? 0 : sent[i]);
      is_odd = is_odd != (after[i] < 0);
      sizes_[i] = std::abs(after[i]);
    }
    sizes(sizes_);
    for (std::size_t i = 0; i < degree; ++i) {
      const int heard = after[i];
      sent[i] = is_odd != (heard < 0) ? -sizes_[i] : sizes_[i];
      after[i] = held(heard + sent[i]);
      if (limits_.trims) sent[i] = after[i] - heard;
    }
  }

  const Layers& layers_;
  Limits limits_;
  Word received_;
  Word failed_;
  std::vector<int> beliefs_;
  std::size_t turn_ = 0;
  std::vector<std::size_t> written_;
  std::vector<std::vector<int>> sent_;  // sent_[u][i] went to the i-th variable of u
  std::vector<std::vector<int>> before_;
  std::vector<std::vector<int>> after_;
  std::vector<int> sizes_;
};

}  // namespace

Layers layers_of(const Code& code, std::uint32_t least_block) {
  const detail::Graph& graph = detail::tanner_code(code).graph();
  const std::optional<detail::Circulants> blocks = detail::find_any_circulants(graph);
  Layers layers;
  if (!blocks || blocks->size < least_block) {
    for (std::uint32_t u = 0; u < graph.constraints(); ++u)
      layers.push_back({{u, {graph.rows()[u].begin(), graph.rows()[u].end()}}});
    return layers;
  }
  for (std::uint32_t row = 0; row < blocks->rows; ++row) {
    layers.emplace_back();
    for (std::uint32_t i = 0; i < blocks->size; ++i) {
      OrderedCheck& check = layers.back().emplace_back(OrderedCheck{blocks->check(row, i), {}});
      for (const std::uint32_t place : blocks->first_checks[row]) {
        const std::uint32_t v = blocks->variable_at(blocks->shifted(place, i));
        check.variables.push_back(std::ranges::count(graph.rows()[check.u], v) != 0 ? v
                                                                                    : OrderedCheck::kAbsent);
      }
    }
  }
  return layers;
}

void min_sum(const PlainCode& code, const Layers& layers, Attempt& word, std::uint32_t last_round) {
  const std::size_t checks = code.constraints.size();
  const bool is_soft = word.soft != nullptr;
  const bool is_dense = code.edges >= 24 * checks || (is_soft && 2 * code.edges >= 9 * code.n);
  const bool trims = is_soft && code.c >= 8;
  const auto shrunk = [&](int least) {
    int message = least - least / 8 - (is_soft ? 1 : 2);
    if (!is_soft && code.edges < 5 * checks) message = least - least / 4 - 2;
    if (is_dense) message = least - least / 4 - 1;
    return std::clamp(message, 0, trims ? 80 : 48);
  };
  Beliefs beliefs(code, layers, word.x, levels_of(word, is_soft && is_dense ? 20 : 16, 127).of,
                  {-128, 127, trims});
  for (; word.rounds < last_round && !code.is_codeword(word.x); ++word.rounds) {
    beliefs.round(word.x, [&](std::vector<int>& sizes) {
      int least = 255;
      int second = 255;
      for (const int size : sizes) {
        second = std::min(second, std::max(least, size));
        least = std::min(least, size);
      }
      for (int& size : sizes) size = shrunk(size == least ? second : least);  // the least of the others
    });
  }
}

int combined(int a, int b) {
  const auto correction = [](int x) {
    const int square = std::max(255 - x, 0) * std::max(255 - x, 0) / 256;
    return (square * square + 1000) / 2048;
  };
  return std::max(std::min(a, b) - correction(std::abs(a - b)) + correction(a + b), 0);
}

void sum_product(const Code& code, const PlainCode& plain, const Layers& layers, Attempt& word,
                 std::uint32_t last_round) {
  constexpr int kSurest = 2047;
  constexpr int kCertain = 28000;
  Levels first = levels_of(word, 32);
  // The estimate has tests of its own.
  const double scale =
      word.soft != nullptr && word.soft->scale != 0
          ? word.soft->scale * first.unit
          : detail::estimate_scale(detail::tanner_code(code).graph(), Word(first.of.begin(), first.of.end()));
  for (int& level : first.of) {
    const double belief = level * scale * (32 / std::numbers::ln2);
    level = level == 255 ? kCertain : static_cast<int>(std::min<double>(belief + 0.5, kSurest));
  }
  Beliefs beliefs(plain, layers, word.x, first.of, {-kCertain, kCertain});
  // Rounding depends on the order: the variables are the leaves of a tree whose node i has 2i and 2i + 1
  // below it.
  std::vector<int> below;
  std::vector<int> outside;
  const auto tanh_rule = [&](std::vector<int>& sizes) {
    const std::size_t degree = sizes.size();
    below.resize(2 * degree);
    outside.assign(2 * degree, kSurest);
    for (std::size_t i = 2 * degree; i-- > 2;)
      below[i] =
          i >= degree ? std::min(sizes[i - degree], kSurest) : combined(below[2 * i], below[2 * i + 1]);
    for (std::size_t i = 2; i < 2 * degree; ++i)
      outside[i] = i < 4 ? below[i ^ 1] : combined(outside[i / 2], below[i ^ 1]);
    std::copy_n(outside.begin() + std::ssize(sizes), degree, sizes.begin());
  };
  const int wandering = word.soft != nullptr ? 48 : 16;
  std::size_t fewest = ~std::size_t{0};
  for (int idle = 0;
       word.rounds < last_round && !plain.is_codeword(word.x) && idle < (fewest < 256 ? wandering : 12);
       ++word.rounds) {
    beliefs.round(word.x, tanh_rule);
    const std::size_t failed = plain.unsatisfied(word.x);
    idle = failed < fewest ? 0 : idle + 1;
    fewest = std::min(fewest, failed);
  }
}

}  // namespace tannery::reference
