// Tables of shifts: AFF3CT's .qc, which starts with `columns rows Z`, and the bare table.
#pragma once

#include "io/matrix.hpp"
#include "io/tables/number_table.hpp"

namespace tannery::detail {

/// Without a lift in the options, Z comes from the header.
MatrixFile read_quasi_cyclic(const NumberTable& table, const LoadOptions& options);

}  // namespace tannery::detail
