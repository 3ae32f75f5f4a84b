#include <cmath>

#include "base/text.hpp"
#include "common.hpp"
#include "soft_flags.hpp"

namespace tannery::cli {
namespace {

using namespace detail;

double parse_scale(const std::string& text) {
  const double scale = parse_real(text).value_or(0);
  if (!std::isfinite(scale) || scale <= 0)
    fail("{} is not a finite number above 0{}", excerpt(text),
         scale < 0 ? "; --negate reverses the sense" : "");
  return scale;
}

class DecodeCommand final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"decode", "Correct received words", "expander-4096 received.bin decoded.bin --status status.csv",
            true};
  }

  void declare(Grammar& grammar) override {
    grammar.word_files();
    grammar.text("--status", "FILE", job_.status, "Write each word's status, flips and rounds as CSV");
    grammar.text("--erasures", "FILE", job_.erasures, "A file shaped like IN, where 1 marks an unknown bit");
    soft_flag(grammar, job_.soft,
              "IN is a value for each bit: i8, f32 or text, positive for 0; or u8, low for 0");
    grammar.flag("--negate", job_.soft_options.negate, "Reverse the sense of the soft values");
    grammar.value("--scale", "X", job_.soft_options.scale, parse_scale,
                  "A value times this is ln P(0)/P(1) (default: estimated from each word)");
    grammar.text("--syndromes", "FILE", job_.syndromes,
                 "Decode each word to one that has the syndrome in this file");
    grammar.flag("--from-syndromes", job_.from_syndromes,
                 "IN is syndromes, and OUT gets the errors that have them");
    grammar.flag("--messages", job_.messages, "Write the messages instead of the words");
    grammar.decoder("a randomized decoder");
  }

  [[nodiscard]] OtherFiles other_files() const override {
    return {.outputs = {{"--status", job_.status}}, .inputs = {{job_.erasures}, {job_.syndromes}}};
  }

  ExitStatus run(const Arguments& arguments, const Caller& caller) override {
    check_job(arguments.files.in);
    if (caller.follows()) {
      serve_decoding(load_code(arguments, caller), job_, arguments.decoder, caller);
      return kSuccess;
    }
    const Code code = load_code(arguments, caller);
    const DecodedFile done = decode_file(code, arguments.files, job_, arguments.decoder, caller);

    const Summary& summary = done.summary;
    report(fmt::format("{}: {} clean, {} corrected, {} failed ({}{})", counted(summary.words(), "word"),
                       grouped(summary.clean), grouped(summary.corrected), grouped(summary.failed),
                       describe(done.algorithm, done.isa, done.threads), describe_ranks(caller)));
    if (summary.words() > 0) {
      report(fmt::format("{:.3g} s with reading and writing: {}", done.seconds,
                         describe_speed(static_cast<double>(summary.words()) / done.seconds, code)));
    }
    if (!done.advice.empty()) report(done.advice);
    return summary.failed == 0 ? kSuccess : kNotAllDecoded;
  }

 private:
  void check_job(const std::string& in) const {
    const bool is_soft = !job_.soft.empty();
    if (in == "-" && job_.erasures == "-") fail("IN and --erasures cannot both be standard input");
    if (job_.syndromes == "-" && (in == "-" || job_.erasures == "-"))
      fail("{} and --syndromes cannot both be standard input", in == "-" ? "IN" : "--erasures");
    if (job_.from_syndromes && !job_.syndromes.empty())
      fail("give --syndromes or --from-syndromes, not both");
    if (job_.from_syndromes && is_soft)
      fail("--from-syndromes reads bits; soft values go with --syndromes FILE");
    if (is_soft && !job_.erasures.empty())
      fail("--erasures is for hard bits; among soft values an unknown bit is 0, or 128 in u8");
    if (!is_soft && (job_.soft_options.negate || job_.soft_options.scale != 0))
      fail("--negate and --scale need --soft TYPE");
  }

  DecodeJob job_;
};

}  // namespace

std::unique_ptr<Command> decode_command() { return std::make_unique<DecodeCommand>(); }

}  // namespace tannery::cli
