// What Octave's `save` writes by default: text, with each variable's name, type and size in comments.
#pragma once

#include "io/arrays/matrix_choice.hpp"
#include "io/text_reader.hpp"

namespace tannery::detail {

/// Both only before any line is read.
bool is_octave_text(TextReader& reader);
void read_octave_text(TextReader& reader, MatrixChoice& choice);

}  // namespace tannery::detail
