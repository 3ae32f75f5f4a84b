#include "grammar.hpp"

#include "base/text.hpp"
#include "fronts/named_options.hpp"

namespace tannery::cli {

using namespace detail;

namespace {

std::string with_choices(const std::string& help, std::string_view key) {
  const std::vector<std::string_view> names = choices_of(key);
  return fmt::format("{}: {} (default), {}", help, names[0], fmt::join(std::span(names).subspan(1), ", "));
}

}  // namespace

Flag& Grammar::text(const std::string& name, const std::string& type, std::string& target,
                    const std::string& help) {
  const auto parse = [](const std::string& given) {
    if (given.empty()) fail("it must not be empty");
    return given;
  };
  return value(name, type, target, parse, help);
}

void Grammar::flag(const std::string& name, bool& target, const std::string& help) {
  flags_.push_back(
      {name, "", help, [&target](const std::string& given) { target = given == "1"; }, Flag::Value::none});
}

void Grammar::bsc(std::optional<double>& target, const std::string& help) {
  real("--bsc", "P", target, "a probability", 1, help);
}

void Grammar::decoders(std::vector<Algorithm>& target, const std::string& help) {
  const auto parse = [](const std::string& given) {
    std::vector<Algorithm> chosen;
    for (const std::string_view each : split(given, ", ")) chosen.push_back(algorithm_named(each));
    return chosen.empty() ? std::vector{algorithm_named(given)} : chosen;
  };
  value("--decoder", "NAMES", target, parse, with_choices(help, "decoder"));
}

void Grammar::named(const std::string& key, const std::string& type, const std::string& help) {
  const auto store = [key, &options = arguments_.decoder](const std::string& given) {
    try {
      set_option(options, key, given);
    } catch (const Error& error) {
      fail("--{}", error.what());  // it starts with the key
    }
  };
  flags_.push_back({"--" + key, type, type == "NAME" ? with_choices(help, key) : help, store});
}

Flag& Grammar::code(const std::string& name, const std::string& type, const std::string& help) {
  return text(name, type, arguments_.code, help);
}

void Grammar::code_options() {
  LoadOptions& load = arguments_.load;
  text(
      "--inner", "INNER", load.inner,
      "parity (default), bch:N,K, ebch:N,K, hamming:N,K, ehamming:N,K, golay:23, golay:24, or a matrix file");
  flag("--transpose", load.transpose, "Read the matrix file's rows and columns the other way round");
  number<std::uint32_t>("--lift", load.lift, 1, most_variables(),
                        "The block size Z of a bare table of quasi-cyclic shifts")
      .type = "Z";
  text("--table", "KIND", load.table,
       "What the lines of a bare table hold: shifts, nr, addresses, rows, columns or pairs");
  number<std::uint32_t>("--origin", load.origin, 0, 1,
                        "Whether such rows, columns or pairs count from 0 or 1 (default: 0 if one occurs)")
      .type = "0|1";
  number<std::uint32_t>("--length", load.length, 1, most_variables(),
                        "The code's length, for a table that does not say it");
  text("--variable", "NAME", load.variable, "Which matrix to take from a file that holds several");
  value("--puncture", "LIST", arguments_.left_out.punctured, parse_positions,
        "The positions that are not transmitted, from 0, as 5,8 or 2048:2559, or none");
  value("--shorten", "LIST", arguments_.left_out.shortened, parse_positions,
        "The positions that are always 0 and leave the code; both lists count in the matrix as given");
}

void Grammar::in() { text("IN", "", arguments_.files.in, "A file, or - for standard input").required = true; }

Flag& Grammar::out(const std::string& name, const std::string& type, const std::string& help) {
  return text(name, type, arguments_.files.out, help);
}

void Grammar::format(const std::string& help) {
  const auto parse = [](const std::string& given) {
    const std::vector<std::string_view> names = choices_of("format");
    if (std::ranges::count(names, lower_case(given)) == 0)
      fail("{} is not one of {}", excerpt(given), fmt::join(names, ", "));
    return lower_case(given);
  };
  value("--format", "NAME", arguments_.files.format, parse, with_choices(help, "format"));
}

void Grammar::seed(const std::string& of) {
  number<std::uint64_t>("--seed", arguments_.decoder.seed, 0, kAnyNumber,
                        "The seed of " + of + " (default 0)");
}

void Grammar::machine() {
  constexpr std::uint64_t kMaxThreads = 1024;
  number<unsigned>("--threads", arguments_.decoder.threads, 0, kMaxThreads,
                   "Threads to use; 0 is every core (default)");
  named("isa", "NAME", "The instruction set");
}

void Grammar::decoder_options(const std::string& seed_of) {
  DecoderOptions& options = arguments_.decoder;
  number<std::uint32_t>("--max-rounds", options.max_rounds, 0, kAny32Bits,
                        "Passes over a word, at most; 0 only checks");
  named("on-failure", "NAME", "What to write for a word that is not decoded");
  named("delta", "X", "The expansion that the paper's decoders and viderman assume, as 0.6 or 7/12");
  named("alpha", "X", "The size up to which sets expand so; turns on the paper's pruning");
  number<std::uint64_t>("--max-steps", options.max_steps, 0, kAnyNumber,
                        "Search steps for a word in the paper's decoders; 0 for no bound");
  number<std::uint32_t>("--vote-radius", options.vote_radius, 0, kAny32Bits,
                        "How far from an inner codeword a constraint votes in dowling-gao");
  seed(seed_of);
  machine();
}

void Grammar::whole_code() {
  code().required = true;
  code_options();
}

void Grammar::word_files() {
  whole_code();
  in();
  out().required = true;
  format("The layout of IN and OUT");
}

void Grammar::decoder(const std::string& seed_of) {
  named("decoder", "NAME", "The decoder");
  decoder_options(seed_of);
}

}  // namespace tannery::cli
