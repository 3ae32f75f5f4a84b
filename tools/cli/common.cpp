#include "common.hpp"

#include <cstdio>
#include <filesystem>

#include "progress_line.hpp"

namespace tannery::cli {

using namespace detail;

void report(std::string_view message) {
  clear_progress_line();
  std::fprintf(stderr, "tannery: %.*s\n", static_cast<int>(message.size()), message.data());
}

Code as_asked(const Code& code, const Arguments& arguments, const Caller& caller) {
  for (const std::string& remark : code.remarks()) caller.remark(remark);
  return arguments.punctured ? code.with_punctured(*arguments.punctured) : code;
}

Code load_code(const Arguments& arguments, const Caller& caller) {
  return as_asked(Code::load(arguments.code, arguments.load), arguments, caller);
}

bool says_how_to_read(const LoadOptions& load) {
  return load.transpose || load.lift != 0 || !load.table.empty() || load.origin || load.length != 0 ||
         !load.variable.empty();
}

std::string describe(Algorithm algorithm, Isa isa, unsigned threads) {
  return fmt::format("{}, {}, {}", name(algorithm), name(isa), counted(threads, "thread"));
}

std::string describe_ranks(const Caller& caller) {
  return caller.ranks == nullptr ? "" : ", " + counted(caller.processes(), "rank");
}

void check_own_file(std::string_view option, const std::string& path,
                    std::initializer_list<std::string> written, std::initializer_list<std::string> read) {
  namespace fs = std::filesystem;
  const auto same_file = [&](const std::string& other) {
    std::error_code error;
    const auto resolved = [&](const std::string& name) {
      return fs::weakly_canonical(fs::absolute(name, error), error);
    };
    const bool special = fs::exists(other, error) && !fs::is_regular_file(other, error);
    return other != "-" && !other.empty() && !special && resolved(other) == resolved(path);
  };
  const bool clash = path == "-"
                         ? std::ranges::count(written, "-") != 0
                         : std::ranges::any_of(written, same_file) || std::ranges::any_of(read, same_file);
  if (!path.empty() && clash)
    fail("{} {}: this command uses that file already; give it a file of its own", option, path);
}

std::string describe_speed(double words_per_second, const Code& code) {
  return fmt::format("{} words a second, {:.3g} Gbit/s",
                     grouped(static_cast<std::uint64_t>(words_per_second)),
                     words_per_second * static_cast<double>(code.transmitted_length()) / 1e9);
}

}  // namespace tannery::cli
