#include <algorithm>

#include "base/text.hpp"
#include "code/built_in.hpp"
#include "code/inner_code.hpp"
#include "fronts/file_jobs.hpp"

namespace tannery::detail {

std::vector<std::string> files_of_code(const std::string& name_or_path, const LoadOptions& options) {
  std::vector<std::string> files;
  if (!name_or_path.empty() &&
      std::ranges::count(kBuiltInCodes, lower_case(name_or_path), &BuiltInCode::name) == 0)
    files.push_back(name_or_path);
  if (!options.inner.empty() && !InnerCode::named(options.inner)) files.push_back(options.inner);
  return files;
}

}  // namespace tannery::detail
