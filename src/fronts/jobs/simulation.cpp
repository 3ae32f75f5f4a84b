#include "base/stopwatch.hpp"
#include "code/access.hpp"
#include "code/fingerprint.hpp"
#include "fronts/jobs/job_decoder.hpp"
#include "fronts/jobs/shared_counter.hpp"
#include "fronts/measurements.hpp"
#include "rules/table.hpp"
#include "simulate/plot.hpp"
#include "simulate/result_table.hpp"
#include "simulate/waves.hpp"

namespace tannery::detail {
namespace {

Noise noise_named(const std::string& channel) {
  const auto* found = std::ranges::find(kNoiseNames, channel);
  if (found == kNoiseNames.end()) fail("there is no channel {}", channel);
  return static_cast<Noise>(found - kNoiseNames.begin());
}

/// Decoder by decoder. Any refusal comes here, before the first point is run.
std::vector<Point> points_of(const Code& code, const SimulationPlan& plan, const Caller& caller) {
  if (plan.algorithms.empty()) fail("simulate needs a decoder");
  check_options(tanner_code(code), plan.options, plan.algorithms);
  std::vector<Point> points;
  for (const Algorithm algorithm : plan.algorithms) {
    DecoderOptions options = plan.options;
    options.algorithm = algorithm;
    job_decoder(code, without_unused(options), noise_named(plan.channel) == Noise::awgn, caller);
    for (const double level : plan.levels) {
      const Point point{algorithm, noise_named(plan.channel), level};
      channel_of(point, code, 0);
      if (std::ranges::count(points, point) == 0) points.push_back(point);
    }
  }
  return points;
}

}  // namespace

struct Simulation::State {
  Code code;
  SimulationPlan plan;
  Ranks* ranks;
  std::vector<Point> points;
  Results results;
  std::optional<SharedCounter> made_counter = {};
  Result latest = {};
  double words_per_second = 0;  // of the latest point, in this run

  /// Made on first use, since it needs the encoder, and bad usage should show before that wait.
  SharedCounter& counter() {
    return made_counter ? *made_counter : made_counter.emplace(code, plan.options, ranks);
  }
};

Simulation::Simulation(const Code& code, const SimulationPlan& plan, const Caller& caller)
    : state_(new State{code,
                       plan,
                       caller.ranks,
                       points_of(code, plan, caller),
                       {code.transmitted_length(), fingerprint(tanner_code(code), plan.options)}}) {}

Simulation::~Simulation() = default;

void Simulation::serve(const Code& code, const DecoderOptions& options, Ranks& ranks) {
  SharedCounter(code, options, &ranks).serve();
}

std::size_t Simulation::resume(const std::string& path) {
  state_->results.read_csv(path, state_->plan.options);
  return state_->results.outdated.size();
}

std::size_t Simulation::points() const { return state_->points.size(); }

void Simulation::run(std::size_t point, const std::function<bool()>& go_on) {
  SharedCounter& counter = state_->counter();
  Result& result = state_->results.at(state_->points.at(point));
  const Stopwatch stopwatch;
  const std::uint64_t before = result.counts.words;
  const auto note = [&] {
    state_->latest = result;
    state_->words_per_second = static_cast<double>(result.counts.words - before) / stopwatch.seconds();
  };
  run_waves(counter.experiment(result.point), {state_->plan.min_errors, state_->plan.max_words},
            std::bind_front(&SharedCounter::count, &counter, result.point), result.counts, [&] {
              note();
              return go_on();
            });
  note();
}

Isa Simulation::isa() { return state_->counter().experiment(state_->points.at(0)).decoder().isa(); }
unsigned Simulation::threads() { return state_->counter().experiment(state_->points.at(0)).threads(); }

std::string Simulation::table_header() const {
  return detail::table_header(noise_named(state_->plan.channel));
}

std::string Simulation::table_row() const {
  return detail::table_row(state_->latest, state_->results.word_bits, state_->words_per_second);
}

std::string Simulation::csv() const { return state_->results.as_csv(); }

std::string Simulation::plot(std::string_view title) const {
  return plot_svg(state_->results, noise_named(state_->plan.channel), title);
}

}  // namespace tannery::detail
