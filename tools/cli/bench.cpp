#include "common.hpp"
#include "fronts/measurements.hpp"
#include "info.hpp"
#include "soft_flags.hpp"

namespace tannery::cli {
namespace {

using namespace detail;

Algorithm chosen(const Benchmark& result, const BenchmarkPlan& plan, const Arguments& arguments) {
  return plan.awgn ? arguments.decoder.algorithm : result.decoder.algorithm();
}

Json benchmark_facts(const Benchmark& result, const BenchmarkPlan& plan, const Code& code,
                     const Arguments& arguments) {
  Json facts = {
      {"words", result.words},
      {"wrong", result.wrong},
      {"failed", result.failed},
      {"words_per_second", result.words_per_second},
      {"gbit_per_second", result.words_per_second * static_cast<double>(code.transmitted_length()) / 1e9},
      {"decoder", name(arguments.decoder.algorithm)},
      {"chosen_decoder", name(chosen(result, plan, arguments))},
      {"isa", name(result.decoder.isa())},
      {"threads", result.decoder.threads()},
      {"n", code.length()},
      {"bsc", result.bsc},
      {"batch", result.batch},
      {"zero_word", result.zero_word}};
  if (plan.awgn) facts.update({{"bsc", nullptr}, {"awgn", *plan.awgn}, {"soft", plan.soft}});
  if (const auto& times = result.call_times) {
    facts.update({{"timed_calls", times->calls},
                  {"call_seconds_median", times->median},
                  {"call_seconds_p99", times->percentile_99}});
  }
  return facts;
}

std::string benchmark_text(const Benchmark& result, const BenchmarkPlan& plan, const Code& code,
                           const Arguments& arguments) {
  const Decoder& decoder = result.decoder;
  const std::string noise =
      plan.awgn ? fmt::format("{} dB in {}", *plan.awgn, plan.soft) : fmt::format("p = {}", result.bsc);
  std::string text = fmt::format("{} at {} ({})\n{}\n", arguments.code, noise,
                                 describe(chosen(result, plan, arguments), decoder.isa(), decoder.threads()),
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
    awgn_flag(grammar, plan_.awgn, "Decode soft values, with Gaussian noise at this Eb/N0");
    soft_flag(grammar, soft_, "Their type: i8 (default), u8 or f32");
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
    if (plan_.awgn && plan_.bsc) fail("bench takes --bsc or --awgn, not both");
    if (!soft_.empty() && !plan_.awgn) fail("--soft needs --awgn, since the other channel gives bits");
    if (soft_ == "text") fail("bench reads no files, so --soft is i8, u8 or f32");
    if (!soft_.empty()) plan_.soft = soft_;
    Arguments asked = arguments;
    if (asked.code.empty()) asked.code = "expander-4096";
    const Code code = load_code(asked, caller);
    const Benchmark result = run_benchmark(code, plan_, asked.decoder, caller);
    write_file("-", json_ ? as_json(benchmark_facts(result, plan_, code, asked))
                          : benchmark_text(result, plan_, code, asked));
    return kSuccess;
  }

 private:
  BenchmarkPlan plan_;
  std::string soft_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> bench_command() { return std::make_unique<BenchCommand>(); }

}  // namespace tannery::cli
