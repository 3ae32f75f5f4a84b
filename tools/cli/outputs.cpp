// No output may overwrite the code's file, another input or another output.
#include <sys/stat.h>
#include <unistd.h>

#include <variant>

#include "command.hpp"

namespace tannery::cli {
namespace {

using namespace detail;

/// A regular file, or the name that one will get.
using FileIdentity = std::variant<std::pair<dev_t, ino_t>, std::filesystem::path>;

/// Empty for devices and pipes, which keep nothing that could be overwritten.
std::optional<FileIdentity> identity_of(const std::string& path, int standard_stream) {
  struct stat status {};
  if ((path == "-" ? ::fstat(standard_stream, &status) : ::stat(path.c_str(), &status)) == 0) {
    if (!S_ISREG(status.st_mode)) return std::nullopt;
    return std::pair(status.st_dev, status.st_ino);
  }
  if (path.empty() || standard_stream == STDIN_FILENO) return std::nullopt;
  std::error_code error;
  const auto name = std::filesystem::weakly_canonical(
      std::filesystem::absolute(OutputFile::follow_links(path), error), error);
  return error ? std::nullopt : std::optional<FileIdentity>(name);
}

}  // namespace

void check_outputs(const Arguments& arguments, OtherFiles files) {
  files.outputs.insert(files.outputs.begin(), {"OUT", arguments.files.out});
  files.inputs.push_back({arguments.files.in, "OUT"});
  for (const std::string& path : files_of_code(arguments.code, arguments.load))
    files.inputs.push_back({path});

  for (auto output = files.outputs.begin(); output != files.outputs.end(); ++output) {
    const std::optional<FileIdentity> identity = identity_of(output->path, STDOUT_FILENO);
    const auto is_same = [&](const OtherFiles::Output& other) {
      return (other.path == "-" && output->path == "-") ||
             (identity && identity == identity_of(other.path, STDOUT_FILENO));
    };
    // An output that is written directly, as after >>, would change its input while that is being read.
    const auto is_lost = [&](const OtherFiles::Input& input) {
      return identity && identity == identity_of(input.path, STDIN_FILENO) &&
             !(input.replaced_by == output->flag && OutputFile::replaces(output->path));
    };
    if (std::any_of(files.outputs.begin(), output, is_same) || std::ranges::any_of(files.inputs, is_lost)) {
      fail("{}: this command uses that file already; give it a file of its own",
           output->flag.empty() ? "standard output" : output->flag + ' ' + output->path);
    }
  }
}

}  // namespace tannery::cli
