// Measuring a decoder on random words: its error rates, and its speed.
#pragma once

#include <tannery/tannery.hpp>

#include <memory>
#include <string>
#include <vector>

#include "fronts/caller.hpp"

namespace tannery::detail {

struct SimulationPlan {
  std::vector<Algorithm> algorithms = {Algorithm::automatic};
  std::string channel = {};  ///< "bsc", "bec", "weight" or "awgn"
  std::vector<double> levels = {};
  std::uint64_t min_errors = 100;  ///< 0 for no such limit
  std::uint64_t max_words = 1'000'000;
  /// Each algorithm takes those that it has a use for.
  DecoderOptions options = {};
};

/// The counts at every level for every decoder, run a point at a time.
class Simulation {
 public:
  /// Throws if a level or a decoder does not suit the code, or an option suits none of the decoders.
  Simulation(const Code& code, const SimulationPlan& plan, const Caller& caller = {});
  ~Simulation();

  /// What the other ranks do meanwhile.
  static void serve(const Code& code, const DecoderOptions& options, Ranks& ranks);

  /// Takes up the counts in the CSV of an earlier run. Returns how many rows it only keeps, because their
  /// decoder has changed since.
  std::size_t resume(const std::string& path);

  [[nodiscard]] std::size_t points() const;
  /// Counts until the point reaches the plan's limits. It asks `go_on` several times a second.
  void run(std::size_t point, const std::function<bool()>& go_on);

  // What the first point runs on.
  Isa isa();
  unsigned threads();

  [[nodiscard]] std::string table_header() const;
  /// Of the point that is running or ran last, without a line end.
  [[nodiscard]] std::string table_row() const;
  [[nodiscard]] std::string csv() const;
  [[nodiscard]] std::string plot(std::string_view title) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// What is left empty gets a default that suits the code.
struct BenchmarkPlan {
  std::optional<double> bsc = {};
  std::optional<double> awgn = {};  ///< Eb/N0 in dB, in place of that
  std::string soft = "i8";          ///< the type of its values
  std::optional<std::uint64_t> words = {};
  std::optional<std::uint64_t> batch = {};  ///< words a call
};

/// In seconds, over calls of the full batch.
struct CallTimes {
  std::uint64_t calls;
  double median;
  double percentile_99;

  /// By nearest rank: each is the least time that so many of the calls kept to. There is at least one.
  static CallTimes of(std::vector<double> seconds);
};

struct Benchmark {
  Decoder decoder;
  double bsc = 0;
  std::uint64_t words = 0;
  std::uint64_t batch = 0;
  bool zero_word = false;  ///< the code is too large to encode

  std::uint64_t wrong = 0;
  std::uint64_t failed = 0;
  double words_per_second = 0;
  std::optional<CallTimes> call_times = {};  ///< if the plan has a batch
};

/// Times the decoder on noisy codewords.
Benchmark run_benchmark(const Code& code, const BenchmarkPlan& plan, const DecoderOptions& options,
                        const Caller& caller);

}  // namespace tannery::detail
