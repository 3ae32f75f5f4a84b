#include <atomic>
#include <csignal>
#include <ctime>
#include <filesystem>

#include "code/access.hpp"
#include "common.hpp"
#include "io/output_file.hpp"
#include "progress_line.hpp"
#include "rules/table.hpp"
#include "shared_counter.hpp"
#include "simulate/plot.hpp"
#include "simulation_table.hpp"

namespace tannery::cli {
namespace {

using namespace detail;

volatile std::sig_atomic_t caught_signal = 0;

/// Ends the program as the signal would have, so that a shell's loop stops too.
void die_of(int number) {
  std::signal(number, SIG_DFL);
  std::raise(number);
}

/// The first Ctrl-C or SIGTERM lets the wave finish; another Ctrl-C, some seconds later, ends the program.
void catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = [](int number) { caught_signal = number; };
  action.sa_flags = SA_RESTART;
  ::sigaction(SIGTERM, &action, nullptr);
  action.sa_handler = [](int number) {
    // `timeout` and shells may deliver one signal twice at once, which must not count as the second.
    static std::atomic<std::time_t> first = 0;
    const std::time_t now = std::time(nullptr);
    if (first == 0) first = now;
    caught_signal = number;
    if (now > first + 1) die_of(number);
  };
  ::sigaction(SIGINT, &action, nullptr);
}

/// Every point, decoder by decoder. Throws if an option suits none of the decoders.
std::vector<Point> points_of(const Code& code, const Arguments& arguments) {
  if (arguments.levels.size() != 1) fail("simulate needs one of --bsc LIST, --bec LIST and --weight LIST");
  const auto& [noise, levels] = *arguments.levels.begin();
  check_options(tanner_code(code), arguments.decoder, arguments.algorithms);
  std::vector<Point> points;
  for (const Algorithm algorithm : arguments.algorithms) {
    Arguments one = arguments;
    one.decoder.algorithm = algorithm;
    one.decoder = without_unused(one.decoder);
    make_decoder(code, one);  // any refusal comes before the first point
    for (const double level : levels) {
      const Point point{algorithm, noise, level};
      channel_of(point, static_cast<Index>(code.transmitted_length()), 0);
      if (std::ranges::count(points, point) == 0) points.push_back(point);
    }
  }
  return points;
}

/// The CSV and the plot. Those that are regular files are rewritten as the run goes on.
class ResultFiles {
 public:
  ResultFiles(const Arguments& arguments, Noise noise)
      : csv_(arguments.csv.empty() ? arguments.resume.value_or("") : arguments.csv),
        plot_(arguments.plot),
        title_(std::filesystem::path(arguments.code).filename()),
        noise_(noise) {
    check_own_file("--csv", csv_, {}, {arguments.code, arguments.load.inner});
    check_own_file("--plot", plot_, {csv_},
                   {arguments.code, arguments.load.inner, arguments.resume.value_or("")});
    for (const std::string& path : {csv_, plot_}) {
      if (is_replaced(path)) static_cast<void>(OutputFile(path));  // a bad path shows before the work
    }
  }

  [[nodiscard]] const std::string& csv() const { return csv_; }
  [[nodiscard]] bool use_standard_output() const { return csv_ == "-" || plot_ == "-"; }

  void save_when_due(const Results& results) {
    constexpr double kInterval = 2;
    if (since_saved_.seconds() > kInterval) save(results, false);
  }

  void save(const Results& results, bool last) {
    if (is_replaced(csv_) || (last && !csv_.empty())) write_file(csv_, results.as_csv());
    if (is_replaced(plot_) || (last && !plot_.empty())) write_file(plot_, plot_svg(results, noise_, title_));
    since_saved_ = {};
  }

 private:
  static bool is_replaced(const std::string& path) { return !path.empty() && OutputFile::replaces(path); }

  std::string csv_;
  std::string plot_;
  std::string title_;
  Noise noise_;
  Stopwatch since_saved_;
};

void resume(Results& results, const Arguments& arguments) {
  const std::string& path = arguments.resume->empty() ? arguments.csv : *arguments.resume;
  if (path.empty() || path == "-") fail("--resume needs the file of an earlier --csv");
  if (std::error_code error; !std::filesystem::exists(path, error) && !error) {
    return report(path + ": there is nothing to resume, so the counts start from 0");
  }
  results.read_csv(path);
}

/// Returns the row of the table.
std::string run_point(SharedCounter& counter, Result& result, const StopRule& stop, const Results& results,
                      ResultFiles& files) {
  const Stopwatch stopwatch;
  const std::uint64_t before = result.counts.words;
  const auto row = [&] {
    return table_row(result, results.word_bits,
                     static_cast<double>(result.counts.words - before) / stopwatch.seconds());
  };
  const auto count = [&](std::uint64_t first, std::uint64_t words) {
    return counter.count(result.point, first, words);
  };
  ProgressLine progress;
  run_waves(counter.experiment(result.point), stop, count, result.counts, [&] {
    progress.show(row);
    files.save_when_due(results);
    return caught_signal == 0;
  });
  return row() + '\n';
}

}  // namespace

ExitStatus run_simulate(const Arguments& arguments) {
  const Code code = load_code(arguments);
  if (arguments.follows()) {
    catch_interrupts();  // rank 0 needs this rank's last wave
    SharedCounter(code, arguments).serve();
    return kSuccess;
  }
  const std::vector<Point> points = points_of(code, arguments);
  ResultFiles files(arguments, points[0].noise);
  SharedCounter counter(code, arguments);
  Results results{code.transmitted_length(), counter.setup()};
  if (arguments.resume) resume(results, arguments);
  if (!code.encodable()) report("the code is too large to encode, so every word sent is the zero word");
  const Experiment& first = counter.experiment(points[0]);
  report(fmt::format("{} over {} ({}, {}{})", arguments.code, name(points[0].noise),
                     name(first.decoder().isa()), counted(first.threads(), "thread"),
                     describe_ranks(arguments)));

  const auto print = [&](const std::string& text) {
    if (files.use_standard_output()) std::fputs(text.c_str(), stderr);
    if (!files.use_standard_output()) write_file("-", text);
  };
  catch_interrupts();
  print(table_header(points[0].noise));
  for (std::size_t i = 0; i < points.size() && caught_signal == 0; ++i) {
    const std::string row = run_point(counter, results.at(points[i]), arguments.stop, results, files);
    files.save(results, false);
    print(row);
  }
  files.save(results, true);
  if (caught_signal == 0) return kSuccess;
  report(OutputFile::replaces(files.csv()) && !files.csv().empty()
             ? "interrupted; the counts are in " + files.csv() + ", and --resume goes on from them"
             : "interrupted; with --csv FILE, --resume could go on from here");
  die_of(caught_signal);
  return kBadInput;
}

}  // namespace tannery::cli
