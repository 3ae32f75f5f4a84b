#include "io/tables/nr.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <set>

#include "base/text.hpp"
#include "io/tables/circulants.hpp"

namespace tannery::detail {
namespace {

constexpr Index kNrSets = 8;
constexpr std::array<Index, kNrSets> kNrSetNumbers = {0, 1, 2, 3, 4, 5, 6, 7};

/// The place of a in 2, 3, 5, ..., 15, where Z = a 2^j.
Index nr_set(const std::string& file, Index z) {
  constexpr Index kLargest = 384;
  const auto is_size = [](Index size) {
    return size >= 2 && size <= kLargest && size >> std::countr_zero(size) <= 15;
  };
  if (is_size(z)) return (z >> std::countr_zero(z)) / 2;
  Index nearest = std::clamp<Index>(z, 2, kLargest);
  while (!is_size(nearest)) ++nearest;
  fail(
      "{}: 5G has no lifting size {}; Z is 2, 3, 5, 7, 9, 11, 13 or 15 times a power of 2, up to {}, such as "
      "{}",
      file, z, kLargest, nearest);
}

}  // namespace

bool find_nr_header(RowReader& rows) {
  if (rows.peek(1) == nullptr || count_tokens(rows.peek(1)->values) < kNrSets + 1) return false;
  std::string_view header = rows.peek()->values;
  std::vector<Index> numbers;
  bool has_words = false;
  for (std::string_view token; numbers.size() <= kNrSets && !(token = take_token(header)).empty();) {
    const std::optional<Index> number = parse_whole_number(token);
    has_words = has_words || !number;
    if (number || !numbers.empty()) numbers.push_back(number.value_or(kNone));
  }
  if (std::ranges::equal(numbers, kNrSetNumbers) && count_tokens(rows.peek(1)->values) == kNrSets + 2) {
    if (has_words) rows.next();
    return true;
  }
  const std::string title = lower_case(rows.text().last_title());
  const auto names = [&](std::string_view word) { return title.find(word) != std::string::npos; };
  return names("row") && names("col") && (names("set") || names("ls")) && numbers.size() > kNrSets &&
         count_tokens(rows.peek()->values) == kNrSets + 2;
}

MatrixFile read_nr(const NumberTable& table, const LoadOptions& options) {
  const Index set = nr_set(table.name, options.lift);
  std::vector<Circulant> circulants;
  std::set<std::pair<Index, Index>> blocks;
  BlockShape shape{0, 0, options.lift};
  for (Index line = std::ranges::equal(table.lines[0], kNrSetNumbers) ? 1 : 0; line < table.lines.size();
       ++line) {
    const std::span<const Index> numbers = table.lines[line];
    const Margins margins = table.margins(line);
    const bool same_row =
        numbers.size() == kNrSets + 1 && !circulants.empty() && (margins.before > 0 || margins.after == 0);
    if (!same_row && numbers.size() != kNrSets + 2)
      table.fail_at(line, "it has {} values where a row, a column and {} shifts belong", numbers.size(),
                    kNrSets);
    if (std::ranges::count(numbers, kNone) != 0)
      table.fail_at(line, "'-1' is not an index or a shift of a base graph");
    const Index row = same_row ? circulants.back().row : numbers[0];
    const Index column = numbers[same_row ? 0 : 1];
    if (!blocks.emplace(row, column).second)
      table.fail_at(line, "the block in row {} and column {} is repeated", row, column);
    circulants.push_back({row, column, numbers.last(kNrSets)[set], line});
    shape.rows = std::max(shape.rows, std::uint64_t{row} + 1);
    shape.columns = std::max(shape.columns, std::uint64_t{column} + 1);
  }
  if (circulants.empty()) fail("{}: the file holds no matrix", table.name);
  const auto is_first = [](const Circulant& circulant) { return circulant.column == 0; };
  if (std::ranges::none_of(circulants, is_first))
    fail("{}: no block is in column 0, but the rows and columns of a base graph count from 0", table.name);
  return expand_circulants(std::move(circulants), shape, table);
}

}  // namespace tannery::detail
