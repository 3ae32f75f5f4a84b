#pragma once

#include <cstdlib>

#include "support/support.hpp"

namespace tannery::test {

/// For tests of the codes that others publish, which the project does not ship. They skip without the folder.
class Published : public testing::Test {
 protected:
  static std::string path(const std::string& name) { return std::filesystem::path(folder()) / name; }
  void SetUp() override {
    if (folder().empty()) GTEST_SKIP() << "TANNERY_PUBLISHED does not name the folder of published codes";
  }

 private:
  static std::string folder() {
    const char* const given = std::getenv("TANNERY_PUBLISHED");
    return given != nullptr ? given : "";
  }
};

}  // namespace tannery::test
