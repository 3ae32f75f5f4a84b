#include "support/attacks.hpp"

#include "analysis/hostile.hpp"
#include "analysis/light_codewords.hpp"
#include "base/packed.hpp"

namespace tannery::test {

Code irregular_code(Index n, Index constraints, std::uint64_t seed) {
  detail::Random random(seed);
  std::vector<Indices> rows(constraints);
  for (Index v = 0; v < n; ++v) {
    for (Indices& row : rows) {
      if (random.below(constraints) < 3) row.push_back(v);
    }
  }
  return Code::from_constraints(n, rows);
}

std::string repetition_code(const Scratch& scratch, Index length) {
  std::string matrix;
  for (Index row = 1; row < length; ++row) {
    for (Index i = 0; i < length; ++i) matrix += i == 0 || i == row ? "1 " : "0 ";
    matrix += '\n';
  }
  return scratch.write("repetition.txt", matrix);
}

Bytes with_errors(const Code& code, Bytes words, std::span<const Indices> patterns) {
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    for (const Index v : patterns[i]) detail::flip_bit(&words[i * code.word_bytes()], v);
  }
  return words;
}

std::size_t count_defeats(const Code& code, const DecoderOptions& options,
                          std::span<const Indices> patterns) {
  const std::size_t bytes = code.word_bytes();
  const Bytes sent = detail::random_codewords(code, patterns.size(), 1);
  const Decoded result = decode(code, options, with_errors(code, sent, patterns));
  std::size_t defeats = 0;
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    const bool right = std::equal(&sent[i * bytes], &sent[i * bytes] + bytes, &result.words[i * bytes]);
    defeats += right && result.status[i].status != Status::failed ? 0 : 1;
  }
  return defeats;
}

bool corrects_all(const Code& code, const DecoderOptions& options, Index weight) {
  Bytes words;
  Indices subset;
  for_each_subset(code.length(), weight, subset, [&](const Indices& errors) {
    words.resize(words.size() + code.word_bytes());
    for (const Index v : errors) detail::flip_bit(&words[words.size() - code.word_bytes()], v);
  });
  return Decoder(code, options).decode(words, words).failed == 0 && words == Bytes(words.size());
}

std::vector<Indices> patterns_from(const Code& code, std::span<const Indices> sets, Index weight,
                                   std::size_t count) {
  const detail::Graph& graph = graph_of(code);
  detail::Random random(weight);
  const auto any_of = [&](std::span<const Index> list) { return list[random.below(list.size())]; };
  std::vector<Indices> patterns;
  while (patterns.size() < count) {
    Indices pattern = sets[random.below(sets.size())];
    if (random.below(2) == 0) random.shuffle(std::span(pattern));
    pattern.resize(std::min<std::size_t>(pattern.size(), weight));
    while (pattern.size() < weight) {
      const Index v = any_of(graph.rows()[any_of(graph.columns()[any_of(pattern)])]);
      if (std::ranges::count(pattern, v) == 0) pattern.push_back(v);
    }
    patterns.push_back(pattern);
  }
  return patterns;
}

std::vector<Indices> hostile_sets(const Code& code) {
  const detail::Graph& graph = graph_of(code);
  const detail::InnerCode& inner = detail::tanner_code(code).inner();
  const detail::Grid grid = detail::find_grid(graph).value_or(detail::Grid{});
  const Indices codeword = detail::light_inner_codeword(inner, 1, ample());
  detail::Random random(1);
  std::vector<Indices> sets = detail::stalling_patterns(graph, grid, inner.radius() + 1, random, ample());
  for (int i = 0; i < 64; ++i) {
    if (i % 2 == 0)
      sets.push_back(detail::undecided_column(graph, grid, codeword, inner.radius() + 1, random));
    // Lines that meet one line on an inner codeword, each with a part of that codeword.
    const Index spine = i % 4 == 0 ? grid.rows.at(0) : grid.columns.at(0);
    const std::size_t fewest = codeword.size() - inner.radius() - random.below(2);
    Indices ribs = codeword;
    random.shuffle(std::span(ribs));
    Indices& set = sets.emplace_back();
    Indices part = codeword;
    for (const Index rib : ribs) {
      const Index line = detail::crossing_line(graph, graph.rows()[spine][rib], spine);
      if (i % 3 == 0) random.shuffle(std::span(part));
      const std::size_t size = fewest + (i % 5 == 0 ? random.below(codeword.size() - fewest + 1) : 0);
      for (std::size_t j = 0; j < size; ++j) set.push_back(graph.rows()[line][part[j]]);
    }
  }
  return sets;
}

}  // namespace tannery::test
