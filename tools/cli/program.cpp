#include <fcntl.h>
#include <oneapi/tbb/global_control.h>
#include <unistd.h>

#include <csignal>
#include <new>
#include <optional>

#include "common.hpp"
#include "progress_line.hpp"
#include "signals.hpp"

namespace tannery::cli {
namespace {

/// If a standard stream is closed, the next file opened would take its number and get its output. So each
/// gets a stand-in that fails as a closed one does.
void fill_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (::fcntl(stream, F_GETFD) < 0) ::open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

/// In the order of the help.
Commands all_commands() {
  Commands commands;
  for (const auto make : {make_command, info_command, export_command, encode_command, extract_command,
                          syndrome_command, corrupt_command, decode_command, bench_command, simulate_command,
                          analyze_command, protect_command, recover_command, list_command}) {
    commands.push_back(make());
  }
  return commands;
}

void show_progress(const detail::Progress& progress) {
  show_progress_line([&] {
    return detail::counted(progress.done, progress.unit) +
           (progress.percent ? fmt::format(", {}%", *progress.percent) : "");
  });
}

}  // namespace

ExitStatus run_program(int argc, const char* const* argv, detail::Ranks* ranks) {
  std::signal(SIGXFSZ, SIG_IGN);  // so that a file size limit is an error like any other
  if (ranks == nullptr) std::signal(SIGPIPE, SIG_DFL);  // a closed pipe ends it quietly, whoever started it
  clean_up_on_sudden_ends();
  fill_closed_streams();
  const std::string who = ranks != nullptr && !ranks->leads() ? fmt::format("rank {}: ", ranks->rank()) : "";
  try {
    Arguments arguments;
    const Commands commands = all_commands();
    Command* const command = parse_command_line(argc, argv, commands, ranks != nullptr, arguments);
    if (command == nullptr) return kSuccess;
    std::optional<tbb::global_control> limit;  // lets --threads go past the number of cores
    if (arguments.decoder.threads > 1) {
      limit.emplace(tbb::global_control::max_allowed_parallelism, arguments.decoder.threads);
    }
    detail::Caller caller{.progress = show_progress, .ranks = ranks};
    if (!caller.follows()) caller.remark = report;  // every rank would say the same
    if (!caller.follows()) check_outputs(arguments, command->other_files());
    return command->run(arguments, caller);
  } catch (const std::bad_alloc&) {
    report(who + "out of memory");
  } catch (const std::exception& error) {
    report(who + error.what());
  }
  return kBadInput;
}

}  // namespace tannery::cli
