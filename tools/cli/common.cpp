#include "common.hpp"

#include <cstdio>

#include "progress_line.hpp"

namespace tannery::cli {

using namespace detail;

void report(std::string_view message) {
  clear_progress_line();
  std::fprintf(stderr, "tannery: %.*s\n", static_cast<int>(message.size()), message.data());
}

Code as_asked(const Code& code, const Arguments& arguments, const Caller& caller) {
  for (const std::string& remark : code.remarks()) caller.remark(remark);
  return arguments.left_out.applied_to(code);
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

std::string describe_speed(double words_per_second, const Code& code) {
  return fmt::format("{} words a second, {:.3g} Gbit/s",
                     grouped(static_cast<std::uint64_t>(words_per_second)),
                     words_per_second * static_cast<double>(code.transmitted_length()) / 1e9);
}

}  // namespace tannery::cli
