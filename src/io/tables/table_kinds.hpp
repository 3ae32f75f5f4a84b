// The kinds of bare tables, which do not say what they are. A new kind needs a reader and a line in the list.
#pragma once

#include <string>
#include <string_view>

#include "io/matrix.hpp"
#include "io/tables/number_table.hpp"

namespace tannery::detail {

struct TableKind {
  enum class Use { refused, taken, needed };

  std::string_view name;
  TableRules rules;
  Use lift;
  Use length;
  Use origin;
  MatrixFile (*reader)(const NumberTable&, const LoadOptions&);

  /// Throws if the options lack what this kind needs, or have what it has no use for.
  void check_options(const std::string& file, const LoadOptions& options) const;
};

/// Throws if there is none, and lists them.
const TableKind& table_kind(std::string_view name);

/// For a text that could not be read: advice on the kinds that its start would fit, or nothing.
std::string kinds_that_fit(std::string_view opening, const std::string& variable);

}  // namespace tannery::detail
