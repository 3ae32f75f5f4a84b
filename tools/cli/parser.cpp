// Reading the command line. CLI11 stays in this one file, since it is slow to compile.
#include <CLI/CLI.hpp>

#include "grammar.hpp"

namespace tannery::cli {
namespace {

using namespace detail;

void add_flag(CLI::App& app, const Flag& flag) {
  if (flag.value == Flag::Value::none) {
    app.add_flag_function(
        flag.name, [store = flag.store](std::int64_t count) { store(count > 0 ? "1" : "0"); }, flag.help);
    return;
  }
  CLI::Option* option = app.add_option_function<std::string>(flag.name, flag.store, flag.help);
  option->type_name(flag.type)->required(flag.required);
  if (flag.value == Flag::Value::optional) option->expected(0, 1);
}

}  // namespace

Command* parse_command_line(int argc, const char* const* argv, const Commands& commands, bool across_ranks,
                            Arguments& arguments) {
  const std::string launcher = across_ranks ? "mpirun -n 2 tannery-mpi" : "tannery";
  CLI::App app("Tannery decodes expander, Tanner and LDPC codes in bulk.",
               across_ranks ? "tannery-mpi" : "tannery");
  app.set_version_flag("--version", "tannery " TANNERY_VERSION);
  app.require_subcommand(0, 1);
  Command* chosen = nullptr;
  for (const std::unique_ptr<Command>& command : commands) {
    const Help help = command->help();
    CLI::App* sub = app.add_subcommand(help.name, help.about);
    sub->footer(fmt::format("Example:\n  {} {}{}{}", launcher, help.name, help.example.empty() ? "" : " ",
                            help.example));
    const bool offered = !across_ranks || help.across_ranks;
    if (!offered) sub->group("");
    sub->callback([=, &chosen, &command] {
      if (!offered) fail("tannery-mpi runs simulate and decode; for {}, use tannery", help.name);
      chosen = command.get();
    });
    Grammar grammar(arguments);
    command->declare(grammar);
    for (const Flag& flag : grammar.flags()) add_flag(*sub, flag);
  }
  app.footer(fmt::format(
      "Example:\n  {} simulate expander-4096 --bsc 0.05\n\n"
      "Exit status: 0 success, 1 some word was not decoded, 2 bad usage, bad input or an I/O error.",
      launcher));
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
  if (chosen == nullptr) fail("a command is needed; see `tannery --help`");
  return chosen;
}

}  // namespace tannery::cli
