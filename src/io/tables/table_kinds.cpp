#include "io/tables/table_kinds.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "io/tables/addresses.hpp"
#include "io/tables/nr.hpp"
#include "io/tables/positions.hpp"
#include "io/tables/quasi_cyclic.hpp"

namespace tannery::detail {
namespace {

using enum TableKind::Use;

constexpr std::string_view kNoPosition = "is not a position";

// The table of shifts takes Z from a header if it has one.
constexpr std::array<TableKind, 6> kTableKinds = {{
    {"shifts",
     {"is neither a shift nor the -1 of a zero block", true},
     taken,
     refused,
     refused,
     read_quasi_cyclic},
    {"nr",
     {"is not an index or a shift of a base graph", false, 1 << 16, 1 << 20},
     needed,
     refused,
     refused,
     read_nr},
    {"addresses",
     {"is not an address", false, kMaxVariables / kAddressGroup, kMaxEdges / kAddressGroup},
     refused,
     needed,
     refused,
     read_addresses},
    {"rows", {kNoPosition}, refused, taken, taken, read_row_lists},
    {"columns", {kNoPosition}, refused, taken, taken, read_column_lists},
    {"pairs", {kNoPosition, false, kMaxEdges, 3 * kMaxEdges}, refused, taken, taken, read_pairs},
}};

/// Whether the kind's own reader takes the text. What the options would say is filled in leniently.
bool fits_kind(const TableKind& kind, std::string_view text, const std::string& variable, bool from_1) {
  constexpr Index kLongestDvb = 64800;
  try {
    MemoryStream stream("", text);
    TextReader reader(stream);
    RowReader rows(reader, variable);
    if (kind.name == "nr") find_nr_header(rows);
    const NumberTable table(rows, kind.rules);
    const auto is_bits = [](Index number) {
      return std::to_string(number).find_first_not_of("01") == std::string::npos;
    };
    if (std::ranges::all_of(table.lines.entries, is_bits)) return false;
    LoadOptions options;
    if (kind.lift != refused) options.lift = kind.name == "nr" ? 2 : 1009;
    if (kind.length == needed) options.length = kLongestDvb;
    if (from_1) options.origin = 1;
    kind.reader(table, options);
    return true;
  } catch (const Error&) {
    return false;
  }
}

}  // namespace

void TableKind::check_options(const std::string& file, const LoadOptions& options) const {
  const auto check = [&](Use use, bool given, std::string_view option, std::string_view value) {
    if (use == needed && !given) fail("{}: --table {} needs {} {}", file, name, option, value);
    if (use == refused && given) fail("{}: {} does not apply to --table {}", file, option, name);
  };
  check(lift, options.lift != 0, "--lift", "Z");
  check(length, options.length != 0, "--length", "N");
  check(origin, options.origin.has_value(), "--origin", "");
}

const TableKind& table_kind(std::string_view name) {
  const auto* const kind = std::ranges::find(kTableKinds, lower_case(name), &TableKind::name);
  if (kind != kTableKinds.end()) return *kind;
  std::string names;
  for (const TableKind& known : kTableKinds)
    names += fmt::format("{}{}", names.empty() ? "" : ", ", known.name);
  fail("--table {} is no kind of table; those are {}", excerpt(name), names);
}

std::string kinds_that_fit(std::string_view opening, const std::string& variable) {
  std::string advice;
  for (const TableKind& kind : kTableKinds) {
    const bool as_it_is = fits_kind(kind, opening, variable, false);
    if (!as_it_is && (kind.origin == refused || !fits_kind(kind, opening, variable, true))) continue;
    advice +=
        fmt::format("{}--table {}{}{}{}",
                    advice.empty() ? "; if it is a bare table, say which kind, of those that fit: " : ", ",
                    kind.name, kind.lift != refused ? " --lift Z" : "",
                    kind.length == needed ? " --length N" : "", as_it_is ? "" : " --origin 1");
  }
  return advice;
}

}  // namespace tannery::detail
