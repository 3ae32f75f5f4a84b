#include <chrono>
#include <cstdio>
#include <filesystem>
#include <map>

#include "common.hpp"
#include "fronts/measurements.hpp"
#include "fronts/named_options.hpp"
#include "progress_line.hpp"
#include "signals.hpp"

namespace tannery::cli {
namespace {

using namespace detail;

bool is_rewritten(const std::string& path) { return !path.empty() && OutputFile::replaces(path); }

/// The CSV and the plot. Those that are regular files are rewritten as the run goes on.
class ResultFiles {
 public:
  ResultFiles(std::string csv, std::string plot, std::string title)
      : csv_(std::move(csv)), plot_(std::move(plot)), title_(std::move(title)) {
    for (const std::string& path : {csv_, plot_}) {
      if (is_rewritten(path)) static_cast<void>(OutputFile(path));  // a bad path shows before the work
    }
  }

  [[nodiscard]] bool use_standard_output() const { return csv_ == "-" || plot_ == "-"; }

  void save_when_due(const Simulation& simulation) {
    constexpr std::chrono::seconds kInterval(2);
    if (std::chrono::steady_clock::now() - saved_at_ > kInterval) save(simulation, false);
  }

  void save(const Simulation& simulation, bool last) {
    if (is_rewritten(csv_) || (last && !csv_.empty())) write_file(csv_, simulation.csv());
    if (is_rewritten(plot_) || (last && !plot_.empty())) write_file(plot_, simulation.plot(title_));
    saved_at_ = std::chrono::steady_clock::now();
  }

 private:
  std::string csv_;
  std::string plot_;
  std::string title_;
  std::chrono::steady_clock::time_point saved_at_ = std::chrono::steady_clock::now();
};

void resume(Simulation& simulation, const std::string& path) {
  if (path.empty() || path == "-") fail("--resume needs the file of an earlier --csv");
  if (std::error_code error; !std::filesystem::exists(path, error) && !error) {
    return report(path + ": there is nothing to resume, so the counts start from 0");
  }
  if (const std::size_t outdated = simulation.resume(path); outdated != 0) {
    report(
        fmt::format("{}: an older version of the decoder, such as an older auto, counted {}; those are kept "
                    "as they are, with version 1, and today's counts have rows of their own",
                    path, counted(outdated, "row")));
  }
}

/// Prints the table as it goes. An interrupt lets the wave finish, and the counts be saved.
void run_points(Simulation& simulation, ResultFiles& files) {
  const auto print = [&](const std::string& text) {
    clear_progress_line();
    if (files.use_standard_output()) std::fputs(text.c_str(), stderr);
    if (!files.use_standard_output()) write_file("-", text);
  };
  catch_interrupts();
  print(simulation.table_header());
  for (std::size_t i = 0; i < simulation.points() && caught_interrupt() == 0; ++i) {
    simulation.run(i, [&] {
      show_progress_line([&] { return simulation.table_row(); });
      files.save_when_due(simulation);
      return caught_interrupt() == 0;
    });
    files.save(simulation, false);
    print(simulation.table_row() + '\n');
  }
  files.save(simulation, true);
}

class SimulateCommand final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"simulate", "Measure error rates on random codewords",
            "ldpc-2048 --decoder auto,gradient --bsc 0.01:0.02:0.002 --csv out.csv --plot out.svg", true};
  }

  void declare(Grammar& grammar) override {
    constexpr std::uint64_t kMostWords = std::uint64_t{1} << 62;
    const auto channel = [&](const std::string& name, double most, const std::string& help,
                             double least = 0) {
      const auto parse = [=](const std::string& text) { return parse_levels(text, most, least); };
      grammar.value("--" + name, "LIST", levels_[name], parse, help);
    };
    grammar.whole_code();
    channel("bsc", 1, "Probabilities that a bit flips, as 0.01,0.02 or FIRST:LAST:STEP");
    channel("bec", 1, "Probabilities that a bit is erased");
    channel("weight", most_variables(), "Numbers of errors in each word");
    channel("awgn", 100, "Values of Eb/N0 in dB, for soft values with Gaussian noise", -100);
    grammar.number<std::uint64_t>("--min-errors", plan_.min_errors, 0, kMostWords,
                                  "End a point at this many word errors (default 100); 0 runs --max-words");
    grammar.number<std::uint64_t>("--max-words", plan_.max_words, 1, kMostWords,
                                  "End a point at this many words (default 1000000)");
    grammar.text("--csv", "FILE", csv_, "Write the counts and rates, and keep them up to date");
    grammar.text("--plot", "FILE", plot_, "Draw the word error rates as SVG");
    grammar
        .value("--resume", "[FILE]", resume_, std::identity(),
               "Go on from the counts in this file, or in that of --csv")
        .value = Flag::Value::optional;
    grammar.decoders(plan_.algorithms, "The decoders, between commas");
    grammar.decoder_options("the words, the noise and a randomized decoder");
  }

  [[nodiscard]] OtherFiles other_files() const override {
    OtherFiles files{.outputs = {{"--csv", csv_path()}, {"--plot", plot_}},
                     .inputs = {{resume_.value_or(""), "--csv"}}};
    const auto is_direct = [](const std::string& path) { return !path.empty() && !is_rewritten(path); };
    if (!is_direct(csv_path()) && !is_direct(plot_)) files.outputs.push_back({"", "-"});  // the table
    return files;
  }

  ExitStatus run(const Arguments& arguments, const Caller& caller) override {
    const Code code = load_code(arguments, caller);
    if (caller.follows()) {
      catch_interrupts();  // rank 0 needs this rank's last wave
      Simulation::serve(code, arguments.decoder, *caller.ranks);
      return kSuccess;
    }
    std::erase_if(levels_, [](const auto& channel) { return channel.second.empty(); });
    if (levels_.size() != 1)
      fail("simulate needs one of --bsc LIST, --bec LIST, --weight LIST and --awgn LIST");
    std::tie(plan_.channel, plan_.levels) = *levels_.begin();
    plan_.options = arguments.decoder;
    Simulation simulation(code, plan_, caller);

    const std::string resumed = resume_.value_or("");
    const std::string csv = csv_path();
    ResultFiles files(csv, plot_, std::filesystem::path(arguments.code).filename());
    if (resume_) resume(simulation, resumed.empty() ? csv : resumed);
    if (!code.encodable()) report("the code is too large to encode, so every word sent is the zero word");
    report(fmt::format("{} over {} ({}, {}{})", arguments.code, plan_.channel, name(simulation.isa()),
                       counted(simulation.threads(), "thread"), describe_ranks(caller)));

    run_points(simulation, files);
    if (caught_interrupt() == 0) return kSuccess;
    report(is_rewritten(csv) ? "interrupted; the counts are in " + csv + ", and --resume goes on from them"
                             : "interrupted; with --csv FILE, --resume could go on from here");
    die_of(caught_interrupt());
  }

 private:
  [[nodiscard]] std::string csv_path() const { return csv_.empty() ? resume_.value_or("") : csv_; }

  SimulationPlan plan_;
  std::map<std::string, std::vector<double>> levels_;  // by channel
  std::string csv_;
  std::string plot_;
  std::optional<std::string> resume_;  // empty for the file of --csv
};

}  // namespace

std::unique_ptr<Command> simulate_command() { return std::make_unique<SimulateCommand>(); }

}  // namespace tannery::cli
