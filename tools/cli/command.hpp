// A command of the program. Each has a file of its own, with its flags, its help and its example.
#pragma once

#include <tannery/tannery.hpp>

#include <memory>
#include <string>
#include <vector>

#include "fronts/file_jobs.hpp"
#include "fronts/named_options.hpp"

namespace tannery::cli {

enum ExitStatus { kSuccess = 0, kNotAllDecoded = 1, kBadInput = 2 };

/// What the flags that several commands share have said.
struct Arguments {
  std::string code;
  LoadOptions load;
  detail::LeftOut left_out;
  detail::WordFiles files;
  DecoderOptions decoder;  // its seed, threads and instruction set serve the other commands too

  [[nodiscard]] EncoderOptions encoder() const { return {.threads = decoder.threads, .isa = decoder.isa}; }
};

struct Help {
  std::string name;
  std::string about;
  std::string example;        ///< what follows the name
  bool across_ranks = false;  ///< tannery-mpi has it too
};

/// The files that a command uses beyond the code's, IN and OUT. An empty path is none.
struct OtherFiles {
  struct Output {
    std::string flag;  ///< empty for what it prints
    std::string path;
  };
  struct Input {
    std::string path;
    std::string replaced_by = {};  ///< the flag of the one output that may take its place
  };
  std::vector<Output> outputs = {};
  std::vector<Input> inputs = {};
};

class Grammar;

class Command {
 public:
  virtual ~Command() = default;

  [[nodiscard]] virtual Help help() const = 0;
  /// Names its flags, in the order of the help. Those that are its own alone go into its members.
  virtual void declare(Grammar& grammar) = 0;
  [[nodiscard]] virtual OtherFiles other_files() const { return {}; }
  virtual ExitStatus run(const Arguments& arguments, const detail::Caller& caller) = 0;
};

using Commands = std::vector<std::unique_ptr<Command>>;

std::unique_ptr<Command> make_command();
std::unique_ptr<Command> info_command();
std::unique_ptr<Command> export_command();
std::unique_ptr<Command> encode_command();
std::unique_ptr<Command> extract_command();
std::unique_ptr<Command> syndrome_command();
std::unique_ptr<Command> corrupt_command();
std::unique_ptr<Command> decode_command();
std::unique_ptr<Command> bench_command();
std::unique_ptr<Command> simulate_command();
std::unique_ptr<Command> analyze_command();
std::unique_ptr<Command> protect_command();
std::unique_ptr<Command> recover_command();
std::unique_ptr<Command> list_command();

/// Returns null if the command line only asked for help, which has been printed. Throws on bad usage.
Command* parse_command_line(int argc, const char* const* argv, const Commands& commands, bool across_ranks,
                            Arguments& arguments);

/// Throws if an output would overwrite another, or an input that it may not replace.
void check_outputs(const Arguments& arguments, OtherFiles files);

/// Parses the command line, runs its command, and reports any error.
ExitStatus run_program(int argc, const char* const* argv, detail::Ranks* ranks);

}  // namespace tannery::cli
