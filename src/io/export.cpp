#include "io/export.hpp"

#include <algorithm>

#include "base/elimination.hpp"
#include "code/triangulation.hpp"
#include "io/tables/alist.hpp"

namespace tannery::detail {

std::string export_matrix(const TannerCode& code) {
  const Index n = code.graph().variables();
  Lists checks = code.parity_checks();
  if (checks.size() >= n && !checks.entries.empty()) {
    check_elimination_size(checks.size(), n);
    Lists kept;
    for (const Index row : independent_rows(BitMatrix(checks, n))) kept.add(checks[row]);
    checks = kept;
  }
  for (Index row = 0; row < checks.size(); ++row) std::ranges::sort(checks[row]);
  return format_alist(checks, n);
}

std::string export_graph(const TannerCode& code) {
  return format_alist(code.graph().rows(), code.graph().variables());
}

}  // namespace tannery::detail
