// Tables that list where the ones are: by rows, by columns, or one to a line.
#pragma once

#include "io/matrix.hpp"
#include "io/tables/number_table.hpp"

namespace tannery::detail {

/// Each row keeps its order.
MatrixFile read_row_lists(const NumberTable& table, const LoadOptions& options);
MatrixFile read_column_lists(const NumberTable& table, const LoadOptions& options);
MatrixFile read_pairs(const NumberTable& table, const LoadOptions& options);

}  // namespace tannery::detail
