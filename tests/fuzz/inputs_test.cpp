// The fuzzers' seeds, and what they have found.
#include "fuzz/targets.hpp"
#include "support/support.hpp"

namespace tannery::test {
namespace {

TEST(FuzzInputs, AreReadOrRefused) {
  for (const fuzz::Target& target : fuzz::targets()) {
    std::size_t count = 0;
    for (const auto& entry :
         std::filesystem::directory_iterator(data_file("fuzz/" + std::string(target.name)))) {
      EXPECT_NO_THROW(fuzz::run_target(target, read_file(entry.path()))) << entry.path();
      ++count;
    }
    EXPECT_GT(count, 0) << target.name;
  }
}

}  // namespace
}  // namespace tannery::test
