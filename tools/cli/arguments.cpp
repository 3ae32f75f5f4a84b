// The grammar of the command line. CLI11 stays in this one file, since it is slow to compile.
#include "arguments.hpp"

#include <CLI/CLI.hpp>

#include <cmath>
#include <limits>

#include "base/error.hpp"
#include "base/fraction.hpp"
#include "base/text.hpp"
#include "batch/backend.hpp"
#include "code/limits.hpp"
#include "io/output_file.hpp"
#include "rules/table.hpp"
#include "value_lists.hpp"

namespace tannery::cli {
namespace {

using namespace detail;

constexpr std::uint64_t kMaxThreads = 1024;
constexpr std::uint64_t kMostWords = std::uint64_t{1} << 62;
constexpr std::uint64_t kAnyNumber = std::numeric_limits<std::uint64_t>::max();

/// One command's options. Values go through our own parsers, which take no "-1" for a count.
class Grammar {
 public:
  Grammar(CLI::App& app, Arguments& arguments) : app_(app), arguments_(arguments) {}

  template <class Target, class Parse>
  CLI::Option* value(const std::string& flag, const std::string& type, Target& target, Parse parse,
                     const std::string& help) {
    const auto store = [=, &target](const std::string& text) {
      target = at_place(flag, [&] { return parse(text); });
    };
    return app_.add_option_function<std::string>(flag, store, help)->type_name(type);
  }

  template <class Number, class Target>
  CLI::Option* number(const std::string& flag, Target& target, std::uint64_t least, std::uint64_t most,
                      const std::string& help) {
    const auto parse = [=](const std::string& text) {
      std::optional<std::uint64_t> parsed = parse_unsigned(text);
      const double real = parse_real(text).value_or(-1);  // as in 1e6
      if (!parsed && real >= 0 && real < 0x1p53 && real == std::floor(real))
        parsed = static_cast<std::uint64_t>(real);
      if (!parsed || *parsed < least || *parsed > most) {
        fail("{} is not a whole number from {} to {}", excerpt(text), least, grouped(most));
      }
      return static_cast<Number>(*parsed);
    };
    return value(flag, "N", target, parse, help);
  }

  template <class Target>
  void real(const std::string& flag, const std::string& type, Target& target, const char* what, double most,
            const std::string& help) {
    const auto parse = [=](const std::string& text) {
      const std::optional<double> parsed = parse_real(text);
      if (parsed && *parsed >= 0 && *parsed <= most) return *parsed;
      fail("{} is not {} from 0 to {}", excerpt(text), what, most);
    };
    value(flag, type, target, parse, help);
  }

  /// If the target is a vector, it takes several names between commas.
  template <class Target, class Choices, class NameOf>
  void choice(const std::string& flag, Target& target, const Choices& choices, NameOf name_of,
              const std::string& help) {
    using Choice = std::ranges::range_value_t<Choices>;
    std::vector<std::string> names;
    for (const Choice each : choices) names.emplace_back(name_of(each));
    const auto parse_one = [=](std::string_view text) {
      const auto found = std::ranges::find(names, lower_case(text));
      if (found == names.end()) fail("{} is not one of {}", excerpt(text), fmt::join(names, ", "));
      return *(choices.begin() + (found - names.begin()));
    };
    const auto parse = [=](const std::string& text) {
      if constexpr (std::is_same_v<Target, Choice>) {
        return parse_one(text);
      } else {
        Target chosen;
        for (const std::string_view each : split(text, ", ")) chosen.push_back(parse_one(each));
        return chosen.empty() ? Target{parse_one(text)} : chosen;
      }
    };
    value(flag, std::is_same_v<Target, Choice> ? "NAME" : "NAMES", target, parse,
          fmt::format("{}: {} (default), {}", help, names[0], fmt::join(std::span(names).subspan(1), ", ")));
  }

  CLI::Option* text(const std::string& flag, const std::string& type, std::string& target,
                    const std::string& help) {
    const auto parse = [](const std::string& given) {
      if (given.empty()) fail("it must not be empty");
      return given;
    };
    return value(flag, type, target, parse, help);
  }

  void flag(const std::string& name, bool& target, const std::string& help) {
    app_.add_flag(name, target, help);
  }

  void code_options() {
    text("--inner", "INNER", arguments_.load.inner,
         "parity (default), bch:N,K, ebch:N,K, hamming:N,K, ehamming:N,K, golay:23, golay:24, or a matrix "
         "file");
    flag("--transpose", arguments_.load.transpose,
         "Read the matrix file's rows and columns the other way round");
    number<Index>("--lift", arguments_.load.lift, 1, kMaxVariables,
                  "The block size Z of a bare table of quasi-cyclic shifts")
        ->type_name("Z");
    value("--puncture", "LIST", arguments_.punctured, parse_positions,
          "The positions that are not transmitted, from 0, as 5,8 or 2048:2559, or none");
  }
  void code(bool required = true) {
    text("CODE", "", arguments_.code, "A built-in name, a .tanner file, or a matrix file")
        ->required(required);
    code_options();
  }
  void in() { text("IN", "", arguments_.in, "A file, or - for standard input")->required(); }
  void out(bool required = true) {
    text("OUT", "", arguments_.out, "A file, or - for standard output")->required(required);
  }
  void word_files() {
    code();
    in();
    out();
    format("The layout of IN and OUT");
  }
  void format(const std::string& help) {
    choice(
        "--format", arguments_.format, kFormats, [](Format each) { return name(each); }, help);
  }
  void seed(const std::string& of) {
    number<std::uint64_t>("--seed", arguments_.decoder.seed, 0, kAnyNumber,
                          "The seed of " + of + " (default 0)");
  }
  void machine() {
    number<unsigned>("--threads", arguments_.decoder.threads, 0, kMaxThreads,
                     "Threads to use; 0 is every core (default)");
    choice(
        "--isa", arguments_.decoder.isa, kIsas, [](Isa isa) { return name(isa); }, "The instruction set");
  }
  void bsc(const std::string& help) { real("--bsc", "P", arguments_.bsc, "a probability", 1, help); }

  void levels(Noise noise, double most, const std::string& help) {
    const std::string flag = fmt::format("--{}", name(noise));
    const auto store = [=, &all = arguments_.levels](const std::string& text) {
      all[noise] = at_place(flag, [&] { return parse_levels(text, most); });
    };
    app_.add_option_function<std::string>(flag, store, help)->type_name("LIST");
  }

  void decoder(const std::string& seed_of) {
    algorithm(arguments_.decoder.algorithm, "The decoder");
    decoder_options(seed_of);
  }
  template <class Target>
  void algorithm(Target& target, const std::string& help) {
    std::vector<Algorithm> all;
    for (const AlgorithmEntry& entry : algorithms()) all.push_back(entry.algorithm);
    choice(
        "--decoder", target, all, [](Algorithm each) { return name(each); }, help);
  }
  void decoder_options(const std::string& seed_of) {
    DecoderOptions& options = arguments_.decoder;
    number<Index>("--max-rounds", options.max_rounds, 0, kNone, "Passes over a word, at most; 0 only checks");
    choice("--on-failure", options.on_failure, kFailureChoices, failure_name,
           "What to write for a word that is not decoded");
    value("--delta", "X", options.delta, parse_fraction,
          "The expansion that the paper's decoders and viderman assume, as 0.6 or 7/12");
    value("--alpha", "X", options.alpha, parse_fraction,
          "The size up to which sets expand so; turns on the paper's pruning");
    number<std::uint64_t>("--max-steps", options.max_steps, 0, kAnyNumber,
                          "Search steps for a word in the paper's decoders; 0 for no bound");
    number<Index>("--vote-radius", options.vote_radius, 0, kNone,
                  "How far from an inner codeword a constraint votes in dowling-gao");
    seed(seed_of);
    machine();
  }

 private:
  CLI::App& app_;
  Arguments& arguments_;
};

std::string_view launcher(const Arguments& arguments) {
  return arguments.ranks == nullptr ? "tannery" : "mpirun -n 2 tannery-mpi";
}

void add_commands(CLI::App& app, Arguments& a, Command& chosen) {
  const auto command = [&](const std::string& name, Command run, const std::string& about,
                           const std::string& example) {
    CLI::App* sub = app.add_subcommand(name, about)
                        ->footer(fmt::format("Example:\n  {} {}{}", launcher(a), name, example));
    const bool offered = a.ranks == nullptr || run == run_decode || run == run_simulate;
    if (!offered) sub->group("");
    sub->callback([=, &chosen] {
      if (!offered) fail("tannery-mpi runs simulate and decode; for {}, use tannery", name);
      chosen = run;
    });
    return Grammar(*sub, a);
  };

  Grammar make = command("make", run_make, "Build a code and save it",
                         " --graph grid:d=64,c=3 --inner ebch:64,51 -o grid.tanner");
  make.text("--graph", "GRAPH", a.graph,
            "random:n=N,c=C,d=D, peg:n=N,c=C,d=D, grid:d=D,c=C, lower-bound:n=N,c=C,d=D, or a matrix file")
      ->required();
  make.code_options();
  make.seed("the construction");
  make.text("-o,--output", "FILE", a.out, "The .tanner file to write")->required();

  Grammar info = command("info", run_info, "Describe a code", " expander-4096 --json");
  info.code();
  info.flag("--json", a.json, "Print JSON");

  Grammar exporter = command("export", run_export, "Write a code's parity-check matrix as an alist",
                             " expander-4096 h.alist");
  exporter.code();
  exporter.out();
  exporter.flag("--graph", a.graph_only, "Write the graph instead, a row for each constraint");

  Grammar encode = command("encode", run_encode, "Turn messages into codewords",
                           " expander-4096 photo.jpg sent.bin --format stream --pad");
  encode.word_files();
  encode.flag("--pad", a.pad, "Fill the last message with zeros");
  encode.machine();

  Grammar extract = command("extract", run_extract, "Take the messages out of codewords",
                            " expander-4096 decoded.bin padded.jpg --format stream");
  extract.word_files();
  extract.machine();

  Grammar corrupt = command("corrupt", run_corrupt, "Flip bits at random",
                            " expander-4096 sent.bin received.bin --bsc 0.02");
  corrupt.word_files();
  corrupt.bsc("Flip each bit with this probability");
  corrupt.number<std::uint64_t>("--weight", a.weight, 0, kNone, "Flip exactly this many bits of each word");
  corrupt.seed("the noise");

  Grammar decode = command("decode", run_decode, "Correct received words",
                           " expander-4096 received.bin decoded.bin --status status.csv");
  decode.word_files();
  decode.text("--status", "FILE", a.status, "Write each word's status, flips and rounds as CSV");
  decode.text("--erasures", "FILE", a.erasures, "A file shaped like IN, where 1 marks an unknown bit");
  decode.flag("--messages", a.messages, "Write the messages instead of the words");
  decode.decoder("a randomized decoder");

  Grammar bench = command("bench", run_bench, "Measure words a second on noisy codewords",
                          " expander-4096 --decoder deterministic --bsc 0.02");
  bench.code(false);
  bench.bsc("The probability of a bit error (default 0.01; 0.001 for parity codes)");
  bench.number<std::uint64_t>("--words", a.words, 1, kNone,
                              "Different words to decode (default: 32 MiB of them)");
  bench.number<std::uint64_t>("--batch", a.batch, 1, kNone, "Words a call (default: all)");
  bench.flag("--json", a.json, "Print JSON");
  bench.decoder("the words, the noise and a randomized decoder");

  Grammar simulate =
      command("simulate", run_simulate, "Measure error rates on random codewords",
              " ldpc-2048 --decoder auto,gradient --bsc 0.01:0.02:0.002 --csv out.csv --plot out.svg");
  simulate.code();
  simulate.levels(Noise::bsc, 1, "Probabilities that a bit flips, as 0.01,0.02 or FIRST:LAST:STEP");
  simulate.levels(Noise::bec, 1, "Probabilities that a bit is erased");
  simulate.levels(Noise::weight, kMaxVariables, "Numbers of errors in each word");
  simulate.number<std::uint64_t>("--min-errors", a.stop.min_errors, 0, kMostWords,
                                 "End a point at this many word errors (default 100); 0 runs --max-words");
  simulate.number<std::uint64_t>("--max-words", a.stop.max_words, 1, kMostWords,
                                 "End a point at this many words (default 1000000)");
  simulate.text("--csv", "FILE", a.csv, "Write the counts and rates, and keep them up to date");
  simulate.text("--plot", "FILE", a.plot, "Draw the word error rates as SVG");
  simulate
      .value("--resume", "[FILE]", a.resume, std::identity(),
             "Go on from the counts in this file, or in that of --csv")
      ->expected(0, 1);
  simulate.algorithm(a.algorithms, "The decoders, between commas");
  simulate.decoder_options("the words, the noise and a randomized decoder");

  Grammar analyze = command("analyze", run_analyze,
                            "Find what a code is proved to correct, and errors that defeat a decoder",
                            " product-1024 --seconds 1 --pattern worst.bin");
  analyze.code();
  analyze.flag("--json", a.json, "Print JSON");
  analyze.real("--seconds", "X", a.seconds, "a time in seconds", 1e6,
               "The time budget of the searches (default 10)");
  analyze.number<Index>("--max-size", a.max_size, 1, 4096,
                        "Bracket the expansion of sets up to this size (default 24)");
  analyze.text("--pattern", "FILE", a.pattern,
               "Write the lightest errors found that defeat the decoder, as a word");
  analyze.format("The layout of that file");
  analyze.decoder("the searches and a randomized decoder");

  Grammar protect =
      command("protect", run_protect, "Wrap a file so that it can repair itself", " photos.tar photos.tnr");
  protect.in();
  protect.out();
  protect.text("--code", "CODE", a.code, "A code of your own choice, which the file will hold");
  protect.code_options();
  protect.machine();

  Grammar recover =
      command("recover", run_recover, "Repair and unwrap a protected file", " photos.tnr photos.tar");
  recover.in();
  recover.out(false);
  recover.flag("--check", a.check, "Report the damage, and write nothing");
  recover.machine();

  command("list", run_list, "Name the built-in codes, decoders, word formats and usable instruction sets",
          "");
}

}  // namespace

Command parse_arguments(int argc, const char* const* argv, Arguments& arguments) {
  CLI::App app("Tannery decodes expander, Tanner and LDPC codes in bulk.",
               arguments.ranks == nullptr ? "tannery" : "tannery-mpi");
  app.set_version_flag("--version", "tannery " TANNERY_VERSION);
  app.require_subcommand(0, 1);
  Command chosen = nullptr;
  add_commands(app, arguments, chosen);
  app.footer(fmt::format(
      "Example:\n  {} simulate expander-4096 --bsc 0.05\n\n"
      "Exit status: 0 success, 1 some word was not decoded, 2 bad usage, bad input or an I/O error.",
      launcher(arguments)));
  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForHelp&) {
    write_file("-", app.help());
    return nullptr;
  } catch (const CLI::CallForVersion& version) {
    write_file("-", std::string(version.what()) + '\n');
    return nullptr;
  } catch (const CLI::ParseError& error) {
    const std::vector<CLI::App*> given = app.get_subcommands();
    fail("{}; see `tannery {}--help`", error.what(), given.empty() ? "" : given[0]->get_name() + ' ');
  }
  if (chosen == run_bench && arguments.code.empty()) arguments.code = "expander-4096";
  if (chosen == nullptr) fail("a command is needed; see `tannery --help`");
  return chosen;
}

}  // namespace tannery::cli
