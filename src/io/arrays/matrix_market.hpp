// Matrix Market's coordinate and array formats.
#pragma once

#include "io/arrays/matrix_choice.hpp"
#include "io/text_reader.hpp"

namespace tannery::detail {

/// Both only before any line is read.
bool is_matrix_market(TextReader& reader);
void read_matrix_market(TextReader& reader, MatrixChoice& choice);

}  // namespace tannery::detail
