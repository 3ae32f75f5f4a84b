#include "io/tables/number_table.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace tannery::detail {

NumberTable::NumberTable(RowReader& rows, const TableRules& rules) : name(rows.text().name()) {
  while (const std::optional<TextRow> row = rows.next()) {
    if (lines.size() == rules.most_lines)
      rows.fail_at(*row, fmt::format("the table is past its limit of {} lines", grouped(rules.most_lines)));
    std::string_view rest = row->values;
    for (std::string_view cell; !(cell = take_token(rest)).empty();) {
      if (!add_cell(cell, rules.blocks))
        rows.fail_at(*row, fmt::format("{} {}", excerpt(cell), rules.otherwise));
      if (lines.entries.size() + joined.size() > rules.most_numbers)
        rows.fail_at(*row,
                     fmt::format("the table is past its limit of {} numbers", grouped(rules.most_numbers)));
    }
    lines.close();
    places_.push_back({row->line, row->margins});
  }
  if (lines.entries.empty()) fail("{}: the file holds no matrix", name);
  title = rows.text().last_title();
}

bool NumberTable::add_cell(std::string_view cell, bool is_block) {
  if (is_block && cell == "-") cell = "-1";
  const auto place = static_cast<Index>(lines.entries.size());
  for (std::size_t start = 0; start <= cell.size();) {
    const std::string_view piece = is_block ? cell.substr(start, cell.find('&', start) - start) : cell;
    const std::optional<Index> number = parse_whole_number(piece);
    if (number ? *number == kNone : parse_real(cell) != -1.0) return false;
    if (start == 0) {
      lines.entries.push_back(number.value_or(kNone));
    } else {
      joined.emplace_back(place, number.value_or(kNone));
    }
    start += piece.size() + 1;
  }
  return true;
}

std::string NumberTable::place(Index line) const {
  return places_.empty() ? fmt::format("row {}", line + 1) : fmt::format("line {}", places_[line].line);
}

void NumberTable::check_aligned(Index line, Index first) const {
  if (margins(line).shifted_from(margins(first)))
    fail_at(line, "it starts in another column than the first row, so a cell is empty; fill it in");
}

std::span<const Index> NumberTable::unpadded(Index line) const {
  std::span<const Index> numbers = lines[line];
  while (!numbers.empty() && numbers.back() == kNone) numbers = numbers.first(numbers.size() - 1);
  if (std::ranges::count(numbers, kNone) != 0) fail_at(line, "'-1' may only pad the end of a list");
  return numbers;
}

std::optional<Index> repeated_number(std::span<const Index> list) {
  if (std::ranges::adjacent_find(list, std::ranges::greater_equal()) == list.end()) return std::nullopt;
  std::vector<Index> sorted(list.begin(), list.end());
  std::ranges::sort(sorted);
  const auto twice = std::ranges::adjacent_find(sorted);
  return twice != sorted.end() ? std::optional(*twice) : std::nullopt;
}

}  // namespace tannery::detail
