// The base graphs of 5G NR, as tables 5.3.2-2 and 5.3.2-3 of 3GPP TS 38.212 list them.
#pragma once

#include "io/matrix.hpp"
#include "io/tables/number_table.hpp"

namespace tannery::detail {

/// Whether the rows start with the standard's header. It drops a header that names the sets among words.
bool find_nr_header(RowReader& rows);

MatrixFile read_nr(const NumberTable& table, const LoadOptions& options);

}  // namespace tannery::detail
