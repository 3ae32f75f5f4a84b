#pragma once

#include "io/matrix.hpp"
#include "io/tables/row_reader.hpp"

namespace tannery::detail {

/// A matrix with every 0 and 1 written out.
MatrixFile read_dense(RowReader& rows);

}  // namespace tannery::detail
