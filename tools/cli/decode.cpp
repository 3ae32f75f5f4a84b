#include "common.hpp"

namespace tannery::cli {
namespace {

using namespace detail;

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
    grammar.flag("--messages", job_.messages, "Write the messages instead of the words");
    grammar.decoder("a randomized decoder");
  }

  [[nodiscard]] OtherFiles other_files() const override {
    return {.outputs = {{"--status", job_.status}}, .inputs = {{job_.erasures}}};
  }

  ExitStatus run(const Arguments& arguments, const Caller& caller) override {
    if (caller.follows()) {
      serve_decoding(load_code(arguments, caller), arguments.decoder, caller);
      return kSuccess;
    }
    const WordFiles& files = arguments.files;
    if (files.in == "-" && job_.erasures == "-") fail("IN and --erasures cannot both be standard input");
    const Code code = load_code(arguments, caller);
    const DecodedFile done = decode_file(code, files, job_, arguments.decoder, caller);

    const Summary& summary = done.summary;
    report(fmt::format("{}: {} clean, {} corrected, {} failed ({}{})", counted(summary.words(), "word"),
                       grouped(summary.clean), grouped(summary.corrected), grouped(summary.failed),
                       describe(done.algorithm, done.isa, done.threads), describe_ranks(caller)));
    if (summary.words() > 0) {
      report(fmt::format("{:.3g} s with reading and writing: {}", done.seconds,
                         describe_speed(static_cast<double>(summary.words()) / done.seconds, code)));
    }
    return summary.failed == 0 ? kSuccess : kNotAllDecoded;
  }

 private:
  DecodeJob job_;
};

}  // namespace

std::unique_ptr<Command> decode_command() { return std::make_unique<DecodeCommand>(); }

}  // namespace tannery::cli
