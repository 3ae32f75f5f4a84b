#include "io/matrix.hpp"

#include <utility>

#include "base/error.hpp"

namespace tannery::detail {

MatrixFile transposed_if_asked(MatrixFile matrix, const std::string& file, const LoadOptions& options) {
  if (!options.transpose) return matrix;
  if (!matrix.punctured.empty()) fail("{}: it has punctured columns, so --transpose cannot apply", file);
  return {matrix.rows.size(), matrix.rows.inverted(matrix.columns), {}, std::move(matrix.remarks)};
}

void refuse_variable(const std::string& file, const LoadOptions& options) {
  if (!options.variable.empty())
    fail("{}: --variable is for a file that names its matrices, which this does not", file);
}

}  // namespace tannery::detail
