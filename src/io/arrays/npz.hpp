// .npz: a zip archive of .npy files. They are the parts of one of SciPy's sparse matrices, or dense arrays.
#pragma once

#include "io/arrays/matrix_choice.hpp"
#include "io/inflater.hpp"

namespace tannery::detail {

void read_npz(ByteStream& stream, UnpackingBudget& budget, MatrixChoice& choice);

}  // namespace tannery::detail
