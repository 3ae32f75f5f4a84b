#include "io/tables/alist.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "base/text.hpp"
#include "code/graph.hpp"
#include "io/tables/number_table.hpp"

namespace tannery::detail {
namespace {

/// Line breaks mean nothing in the full form, so it reads the numbers as one sequence.
class AlistParser {
 public:
  AlistParser(NumberTable table, std::optional<Index> origin) : table_(std::move(table)), origin_(origin) {
    for (Index line = 0; line < table_.lines.size(); ++line) lines_.add(table_.unpadded(line));
    table_.lines = {};
  }

  Alist parse() {
    const std::vector<Index>& numbers = lines_.entries;
    const Index first_count = numbers[0];
    const Index second_count = numbers[1];
    const std::size_t lists_start = kWeightsStart + first_count + second_count;
    const std::span<const Index> weights = numbers_between(kWeightsStart, lists_start);
    const std::span<const Index> first_weights =
        weights.first(std::min<std::size_t>(first_count, weights.size()));
    const std::span<const Index> second_weights = weights.subspan(first_weights.size());
    const std::uint64_t first_ones =
        std::accumulate(first_weights.begin(), first_weights.end(), std::uint64_t{0});
    const std::uint64_t second_ones =
        std::accumulate(second_weights.begin(), second_weights.end(), std::uint64_t{0});
    // The lists of a reduced alist may add up as weights by chance, but then too few numbers follow them.
    const bool has_weights = lists_start <= numbers.size() && first_ones == second_ones &&
                             std::ranges::binary_search(lines_.starts, lists_start) &&
                             (lists_start + 2 * first_ones <= numbers.size() ||
                              (lines_.size() > 2 && lines_[2].size() == first_count));
    if (!has_weights && lines_.size() == first_count + 2 && !lines_[1].empty())
      return parse_reduced(second_count);
    if (lists_start > numbers.size()) fail_cut_short("the weights");
    if (first_ones != second_ones) {
      fail_at(kWeightsStart, fmt::format("the column weights add up to {}, but the row weights to {}",
                                         first_ones, second_ones));
    }

    // From 0, only the count of numbers tells padding from an index: there is none, or each list is padded.
    next_ = lists_start;
    const std::span<const Index> lists = numbers_between(lists_start, numbers.size());
    const bool padded =
        lists.size() != 2 * first_ones &&
        lists.size() == std::uint64_t{first_count} * numbers[2] + std::uint64_t{second_count} * numbers[3];
    const auto not_zero =
        static_cast<std::uint64_t>(std::ranges::count_if(lists, [](Index i) { return i != 0; }));
    const bool from_zero = (padded || lists.size() == 2 * first_ones) && not_zero < 2 * first_ones &&
                           std::ranges::count(lists, std::max(first_count, second_count)) == 0;
    Alist alist{.first = {}, .second = {}, .origin = origin_.value_or(from_zero ? 0 : 1)};
    origin_ = alist.origin;
    alist.first = read_half(first_weights, padded ? numbers[2] : 0, second_count, "first");
    alist.second = read_half(second_weights, padded ? numbers[3] : 0, first_count, "second");
    if (skip_padding(numbers.size()))
      fail_at(next_, fmt::format("{} comes after the last list", numbers[next_]));
    check_agreement(alist);
    return alist;
  }

 private:
  static constexpr std::size_t kWeightsStart = 4;

  [[nodiscard]] std::span<const Index> numbers_between(std::size_t first, std::size_t last) const {
    last = std::min(last, lines_.entries.size());
    return std::span(lines_.entries).first(last).subspan(std::min(first, last));
  }

  [[noreturn]] void fail_at(std::size_t position, const std::string& message) const {
    const auto line = std::ranges::upper_bound(lines_.starts, position) - lines_.starts.begin() - 1;
    table_.fail_at(static_cast<Index>(line), "{}", message);
  }

  [[noreturn]] void fail_cut_short(const std::string& where) const {
    fail("{}: the alist is cut short: it ends at {}, in {}; get a whole copy", table_.name,
         table_.place(lines_.size() - 1), where);
  }

  /// Returns whether a number is left before `end`.
  bool skip_padding(std::size_t end) {
    while (next_ < end && lines_.entries[next_] == 0) ++next_;
    return next_ < end;
  }

  bool reach_index(std::size_t end) { return origin_ == 0U ? next_ < end : skip_padding(end); }

  void take_index(Lists& lists, Index size) {
    const Index index = lines_.entries[next_];
    lists.entries.push_back(index - origin_.value_or(1));
    if (lists.entries.back() >= size)
      fail_at(next_, fmt::format("the index {} is past the size {}", index, size));
    ++next_;
  }

  void close_list(Lists& lists) {
    lists.close();
    if (const std::optional<Index> twice = repeated_number(lists[lists.size() - 1]))
      fail_at(next_ - 1, fmt::format("the index {} is repeated", *twice + origin_.value_or(1)));
  }

  Lists read_half(std::span<const Index> weights, Index padded_length, Index size, std::string_view half) {
    Lists lists;
    for (const Index weight : weights) {
      const std::size_t padded_end = std::min(next_ + padded_length, lines_.entries.size());
      for (Index i = 0; i < weight; ++i) {
        if (!reach_index(lines_.entries.size()))
          fail_cut_short(
              fmt::format("list {} of the {} in its {} half", lists.size() + 1, weights.size(), half));
        take_index(lists, size);
      }
      close_list(lists);
      skip_padding(padded_end);
    }
    return lists;
  }

  /// Without weights, each line is a list. From 1, some list would reach the size.
  Alist parse_reduced(Index second_count) {
    const std::span<const Index> lists = numbers_between(lines_.starts[2], lines_.entries.size());
    const bool from_zero = std::ranges::count(lists, 0) != 0 && std::ranges::count(lists, second_count) == 0;
    Alist alist{.first = {}, .second = {}, .origin = origin_.value_or(from_zero ? 0 : 1)};
    origin_ = alist.origin;
    for (Index line = 2; line < lines_.size(); ++line) {
      for (next_ = lines_.starts[line]; reach_index(lines_.starts[line + 1]);)
        take_index(alist.first, second_count);
      const std::size_t weight = alist.first.entries.size() - alist.first.starts.back();
      if (weight > lines_[1][0])
        fail_at(next_ - 1, fmt::format("a list of {} is past the largest weight, {}", weight, lines_[1][0]));
      close_list(alist.first);
    }
    at_place(table_.name, [&] { Graph::check_side(second_count, alist.first.entries.size()); });
    alist.second = alist.first.inverted(second_count);
    return alist;
  }

  void check_agreement(const Alist& alist) const {
    const Lists expected = alist.first.inverted(alist.second.size());
    for (Index i = 0; i < expected.size(); ++i) {
      for (const Index j : alist.second[i]) {
        if (std::ranges::binary_search(expected[i], j)) continue;
        fail("{0}: its halves disagree: list {1} of the second has {2}, but list {2} of the first lacks {1}",
             table_.name, i + alist.origin, j + alist.origin);
      }
    }
  }

  NumberTable table_;  // for its places
  std::optional<Index> origin_;
  Lists lines_;
  std::size_t next_ = 0;
};

}  // namespace

Alist read_alist(RowReader& rows, std::optional<Index> origin) {
  constexpr std::string_view kOtherwise = "is not a size or an index of an alist";
  const TextRow& header = *rows.peek();
  std::uint64_t cells = 1;
  for (std::string_view rest = header.values, token; !(token = take_token(rest)).empty();) {
    const std::optional<Index> size = parse_whole_number(token);
    if (!size) rows.fail_at(header, fmt::format("{} {}", excerpt(token), kOtherwise));
    if (*size == 0 || *size > kMaxVariables)
      rows.fail_at(header,
                   fmt::format("a size of {} is outside 1 to {}", grouped(*size), grouped(kMaxVariables)));
    cells *= *size + 1;
  }
  const std::uint64_t most = std::min<std::uint64_t>(2 * cells + (1 << 16), std::uint64_t{4} * kMaxEdges);
  return AlistParser(NumberTable(rows, {kOtherwise, false, kMaxEdges, most}), origin).parse();
}

std::string format_alist(const Lists& rows, Index columns) {
  const Lists by_column = rows.inverted(columns);
  const Lists* const halves[] = {&by_column, &rows};
  std::vector<std::size_t> weights[2];
  std::size_t widest[2] = {};
  for (int half = 0; half < 2; ++half) {
    for (Index i = 0; i < halves[half]->size(); ++i) weights[half].push_back((*halves[half])[i].size());
    widest[half] = std::ranges::max(weights[half]);
  }
  std::string text = fmt::format("{} {}\n{}\n{}\n{}\n", columns, rows.size(), fmt::join(widest, " "),
                                 fmt::join(weights[0], " "), fmt::join(weights[1], " "));
  for (int half = 0; half < 2; ++half) {
    for (Index i = 0; i < halves[half]->size(); ++i) {
      const std::span<const Index> list = (*halves[half])[i];
      for (std::size_t j = 0; j < widest[half]; ++j) {
        if (j != 0) text += ' ';
        text += fmt::format_int(j < list.size() ? list[j] + 1 : 0).c_str();
      }
      text += '\n';
    }
  }
  return text;
}

}  // namespace tannery::detail
