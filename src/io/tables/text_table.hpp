#pragma once

#include "io/matrix.hpp"
#include "io/tables/table_kinds.hpp"

namespace tannery::detail {

/// Any text that is only rows of numbers: a dense matrix, an alist, a .qc or a bare table.
///
/// An alist does not say which half holds the rows. They are the half whose lists all have `row_length`
/// entries, if that is not 0 and decides it, and otherwise the shorter half.
MatrixFile read_text_table(TextReader& reader, const LoadOptions& options, Index row_length);

}  // namespace tannery::detail
