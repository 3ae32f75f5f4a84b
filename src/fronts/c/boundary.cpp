#include "fronts/c/boundary.hpp"

#include <cstdio>

namespace tannery::detail::c_api {
namespace {

thread_local char last_error[1024] = "";  // not a string, which could not note that memory has run out

}  // namespace

tannery_result note(tannery_result result, const char* message) {
  std::snprintf(last_error, sizeof last_error, "%s", message);
  return result;
}

}  // namespace tannery::detail::c_api

const char* tannery_last_error(void) { return tannery::detail::c_api::last_error; }
const char* tannery_version(void) { return TANNERY_VERSION; }
