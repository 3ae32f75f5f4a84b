// MATLAB's level 5 MAT-files, which `save -v6` and `save -v7` write.
//
// matio reads more of MATLAB, but does not fit here: it opens only a named file, allocates what a header
// claims, reports through a log that the whole process shares, and brings HDF5 with it.
#pragma once

#include "io/arrays/matrix_choice.hpp"
#include "io/inflater.hpp"

namespace tannery::detail {

/// It reads nothing.
bool is_matlab_file(ByteStream& stream);

/// A field of a structure is offered under a name such as "code.H".
void read_matlab_file(ByteStream& stream, UnpackingBudget& budget, MatrixChoice& choice);

}  // namespace tannery::detail
