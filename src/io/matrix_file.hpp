// The files that hold codes, told apart by their content.
#pragma once

#include <string>
#include <variant>

#include "code/inner_code.hpp"
#include "io/matrix.hpp"

namespace tannery::detail {

/// A matrix, or the text of a .tanner file.
using CodeFile = std::variant<MatrixFile, std::string>;

/// `row_length` is the inner code's, or 0. It tells which half of an alist holds the rows.
CodeFile read_code_file(const std::string& path, const LoadOptions& options, Index row_length);
/// The same, where it must be a matrix.
MatrixFile read_matrix(const std::string& path, Index row_length = 0);

/// An inner code by name, or from the file with its parity-check matrix.
InnerCode load_inner_code(const std::string& name_or_path);

}  // namespace tannery::detail
