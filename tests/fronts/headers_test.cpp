// The program, the C API and the Python module stand on the public headers and a few seams.
#include <regex>
#include <set>

#include "support/support.hpp"

namespace tannery::test {
namespace {

namespace fs = std::filesystem;

/// Adds every header of the library that a file includes, directly or through others.
void add_included(const fs::path& file, std::set<fs::path>& found) {
  static const std::regex include(R"re(#include "([^"]+)")re");
  const std::string text = read_file(file);
  for (std::sregex_iterator line(text.begin(), text.end(), include), end; line != end; ++line) {
    const fs::path root = TANNERY_SOURCE_DIR;
    for (const fs::path& folder : {file.parent_path(), root / "src", root}) {
      const fs::path header = folder / (*line)[1].str();
      if (fs::exists(header) && found.insert(fs::canonical(header)).second) add_included(header, found);
    }
  }
}

TEST(Fronts, ReachAtMostEightPrivateHeaders) {
  std::set<fs::path> own;
  for (const char* front : {"tools/cli", "src/fronts/c", "src/python"}) {
    for (const auto& entry : fs::directory_iterator(fs::path(TANNERY_SOURCE_DIR) / front)) {
      if (entry.path().string().ends_with("pp")) own.insert(fs::canonical(entry));
    }
  }
  std::set<fs::path> reached;
  for (const fs::path& file : own) add_included(file, reached);
  std::erase_if(reached, [&](const fs::path& header) { return own.contains(header); });
  EXPECT_TRUE(reached.contains(fs::canonical(TANNERY_SOURCE_DIR "/src/base/error.hpp")));
  EXPECT_LE(reached.size(), 8) << testing::PrintToString(reached);
}

}  // namespace
}  // namespace tannery::test
