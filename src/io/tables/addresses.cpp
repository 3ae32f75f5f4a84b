#include "io/tables/addresses.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "code/graph.hpp"

namespace tannery::detail {

MatrixFile read_addresses(const NumberTable& table, const LoadOptions& options) {
  const Index n = options.length;
  const std::uint64_t k = std::uint64_t{kAddressGroup} * table.lines.size();
  if (n % kAddressGroup != 0 || n <= k) {
    fail(
        "{}: --length {} must be a multiple of {} and more than the {} message bits of its {} lines; DVB has "
        "16200, 32400 and 64800",
        table.name, n, kAddressGroup, k, table.lines.size());
  }
  const auto m = static_cast<Index>(n - k);
  std::uint64_t ones = 2 * std::uint64_t{m} - 1;
  Index largest = 0;
  for (Index line = 0; line < table.lines.size(); ++line) {
    table.check_aligned(line);
    const std::span<const Index> addresses = table.unpadded(line);
    if (const std::optional<Index> twice = repeated_number(addresses))
      table.fail_at(line, "the address {} is repeated", *twice);
    for (const Index address : addresses) largest = std::max(largest, address);
    if (largest >= m)
      table.fail_at(line, "the address {} is not below the {} checks; is --length {} right?", largest, m, n);
    ones += addresses.size() * kAddressGroup;
  }
  at_place(table.name, [&] { Graph::check_size(n, ones); });

  Lists columns;
  for (Index line = 0; line < table.lines.size(); ++line) {
    const std::span<const Index> addresses = table.unpadded(line);
    for (Index j = 0; j < kAddressGroup; ++j) {
      for (const Index address : addresses)
        columns.entries.push_back((address + j * (m / kAddressGroup)) % m);
      columns.close();
    }
  }
  for (Index i = 0; i < m; ++i) {
    columns.entries.push_back(i);
    if (i + 1 < m) columns.entries.push_back(i + 1);
    columns.close();
  }
  MatrixFile matrix{n, columns.inverted(m)};
  if (largest < m / 2) {
    matrix.remarks.push_back(fmt::format(
        "its largest address is {}, but there are {} checks; is --length {} right, and the table whole?",
        largest, m, n));
  }
  return matrix;
}

}  // namespace tannery::detail
