#include "common.hpp"
#include "fronts/measurements.hpp"
#include "info.hpp"

namespace tannery::cli {
namespace {

using namespace detail;

Json benchmark_facts(const Benchmark& result, const Code& code, const Arguments& arguments) {
  Json facts = {
      {"words", result.words},
      {"wrong", result.wrong},
      {"failed", result.failed},
      {"words_per_second", result.words_per_second},
      {"gbit_per_second", result.words_per_second * static_cast<double>(code.transmitted_length()) / 1e9},
      {"decoder", name(arguments.decoder.algorithm)},
      {"chosen_decoder", name(result.decoder.algorithm())},
      {"isa", name(result.decoder.isa())},
      {"threads", result.decoder.threads()},
      {"n", code.length()},
      {"bsc", result.bsc},
      {"batch", result.batch},
      {"zero_word", result.zero_word}};
  if (const auto& times = result.call_times) {
    facts.update({{"timed_calls", times->calls},
                  {"call_seconds_median", times->median},
                  {"call_seconds_p99", times->percentile_99}});
  }
  return facts;
}

std::string benchmark_text(const Benchmark& result, const Code& code, const Arguments& arguments) {
  const Decoder& decoder = result.decoder;
  std::string text = fmt::format("{} at p = {} ({})\n{}\n", arguments.code, result.bsc,
                                 describe(decoder.algorithm(), decoder.isa(), decoder.threads()),
                                 describe_speed(result.words_per_second, code));
  if (const auto& times = result.call_times) {
    text += fmt::format("a call of {}: median {:.2f} us, 99th percentile {:.2f} us, over {}\n",
                        counted(result.batch, "word"), times->median * 1e6, times->percentile_99 * 1e6,
                        counted(times->calls, "call"));
  }
  return text + fmt::format("{} wrong of {}, {} reported as failed\n", grouped(result.wrong),
                            counted(result.words, "word"), grouped(result.failed));
}

class BenchCommand final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"bench", "Measure words a second on noisy codewords",
            "expander-4096 --decoder deterministic --bsc 0.02"};
  }

  void declare(Grammar& grammar) override {
    grammar.code();
    grammar.code_options();
    grammar.bsc(plan_.bsc, "The probability of a bit error (default 0.01; 0.001 for parity codes)");
    grammar.number<std::uint64_t>("--words", plan_.words, 1, kAny32Bits,
                                  "Different words to decode (default: 32 MiB of them)");
    grammar.number<std::uint64_t>(
        "--batch", plan_.batch, 1, kAny32Bits,
        "Words a call (default: all); also reports the median and 99th percentile of its time");
    grammar.flag("--json", json_, "Print JSON");
    grammar.decoder("the words, the noise and a randomized decoder");
  }

  [[nodiscard]] OtherFiles other_files() const override { return {.outputs = {{"", "-"}}}; }

  ExitStatus run(const Arguments& arguments, const Caller& caller) override {
    Arguments asked = arguments;
    if (asked.code.empty()) asked.code = "expander-4096";
    const Code code = load_code(asked, caller);
    const Benchmark result = run_benchmark(code, plan_, asked.decoder, caller);
    write_file("-",
               json_ ? as_json(benchmark_facts(result, code, asked)) : benchmark_text(result, code, asked));
    return kSuccess;
  }

 private:
  BenchmarkPlan plan_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> bench_command() { return std::make_unique<BenchCommand>(); }

}  // namespace tannery::cli
