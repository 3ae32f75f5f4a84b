#include "common.hpp"

#include <fmt/format.h>

#include <cstdio>
#include <filesystem>

#include "base/fraction.hpp"
#include "base/text.hpp"
#include "code/access.hpp"
#include "paper/parameters.hpp"

namespace tannery::cli {

using namespace detail;

void report(std::string_view message) {
  std::fprintf(stderr, "tannery: %.*s\n", static_cast<int>(message.size()), message.data());
}

void remark(const Arguments& arguments, std::string_view message) {
  if (!arguments.follows()) report(message);
}

Code as_asked(const Code& code, const Arguments& arguments) {
  if (const Origin& origin = tanner_code(code).origin(); origin.guessed_rows_first) {
    remark(arguments, fmt::format("{}: read as rows first, so n = {}; --transpose reads it the other way",
                                  origin.name, code.length()));
  }
  return arguments.punctured ? code.with_punctured(*arguments.punctured) : code;
}

Code load_code(const Arguments& arguments) {
  return as_asked(Code::load(arguments.code, arguments.load), arguments);
}

Decoder make_decoder(const Code& code, const Arguments& arguments) {
  Decoder decoder(code, arguments.decoder);
  const Index d0 = tanner_code(code).inner().distance;
  if (const auto delta = arguments.decoder.delta; delta && d0 >= 3 && !theorem_applies(*delta, d0)) {
    remark(arguments,
           fmt::format("delta = {} with d0 = {} is outside the paper's theorems, which need delta d0 > 3",
                       to_string(*delta), d0));
  }
  return decoder;
}

std::string describe(const Decoder& decoder, unsigned threads) {
  return fmt::format("{}, {}, {}", name(decoder.algorithm()), name(decoder.isa()),
                     counted(threads, "thread"));
}

std::string describe_ranks(const Arguments& arguments) {
  return arguments.ranks == nullptr ? "" : ", " + counted(arguments.processes(), "rank");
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

std::string counted(std::uint64_t number, std::string_view noun) {
  return fmt::format("{} {}{}", grouped(number), noun, number == 1 ? "" : "s");
}

std::string describe_speed(double words_per_second, const Code& code) {
  return fmt::format("{} words a second, {:.3g} Gbit/s",
                     grouped(static_cast<std::uint64_t>(words_per_second)),
                     words_per_second * static_cast<double>(code.transmitted_length()) / 1e9);
}

}  // namespace tannery::cli
