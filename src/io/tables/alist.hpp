// MacKay's alist format: the sizes, the largest weights, the weights, and then both sides' lists.
#pragma once

#include <optional>
#include <string>

#include "base/lists.hpp"
#include "io/tables/row_reader.hpp"

namespace tannery::detail {

/// The two halves of an alist, counted from 0 and in the file's order. Usually the first holds the columns.
struct Alist {
  Lists first;
  Lists second;
  /// What the file counts from.
  Index origin = 1;
};

/// Reads the full or the reduced form, padded or not. The first row has two values. Without `origin`, it
/// counts from 0 only if its zeros cannot be padding.
Alist read_alist(RowReader& rows, std::optional<Index> origin);

/// Columns first, padded with zeros, and with the rows in their own order.
std::string format_alist(const Lists& rows, Index columns);

}  // namespace tannery::detail
