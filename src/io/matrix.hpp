#pragma once

#include <tannery/tannery.hpp>

#include <string>
#include <vector>

#include "base/lists.hpp"

namespace tannery::detail {

/// What a matrix file holds.
struct MatrixFile {
  Index columns = 0;
  Lists rows = {};
  std::vector<Index> punctured = {};
  /// What had to be guessed. They do not name the file.
  std::vector<std::string> remarks = {};
};

/// Whether the options say that the file is a bare table. --lift alone does.
inline bool names_a_table(const LoadOptions& options) { return !options.table.empty() || options.lift != 0; }

/// Transposed, if the options ask for that.
MatrixFile transposed_if_asked(MatrixFile matrix, const std::string& file, const LoadOptions& options);

/// For a file whose matrix has no name.
void refuse_variable(const std::string& file, const LoadOptions& options);

}  // namespace tannery::detail
