#include "common.hpp"
#include "soft_flags.hpp"

namespace tannery::cli {
namespace {

using namespace detail;

class CorruptCommand final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"corrupt", "Flip bits at random, or add Gaussian noise",
            "expander-4096 sent.bin received.bin --bsc 0.02"};
  }

  void declare(Grammar& grammar) override {
    grammar.word_files();
    grammar.bsc(job_.bsc, "Flip each bit with this probability");
    grammar.number<std::uint64_t>("--weight", job_.weight, 0, kAny32Bits,
                                  "Flip exactly this many bits of each word");
    awgn_flag(grammar, decibels_,
              "Send 0 as +1 and 1 as -1, with Gaussian noise at this Eb/N0; OUT is soft values");
    soft_flag(grammar, soft_, "Their type: f32 (default), i8, u8 or text");
    grammar.seed("the noise");
  }

  ExitStatus run(const Arguments& arguments, const Caller& caller) override {
    if (int{job_.bsc.has_value()} + int{job_.weight.has_value()} + int{decibels_.has_value()} != 1)
      fail("corrupt needs either --bsc P or --weight W or --awgn DB");
    if (decibels_)
      return add_noise({*decibels_, soft_.empty() ? "f32" : soft_, arguments.decoder.seed}, arguments,
                       caller);
    if (!soft_.empty()) fail("--soft needs --awgn, since the other channels give bits");
    job_.seed = arguments.decoder.seed;
    const Corrupted done = corrupt_file(load_code(arguments, caller), arguments.files, job_, caller);
    report(fmt::format("flipped {} in {}", counted(done.flips, "bit"), counted(done.words, "word")));
    return kSuccess;
  }

 private:
  static ExitStatus add_noise(const GaussianJob& job, const Arguments& arguments, const Caller& caller) {
    const SentSoftly done = add_gaussian_noise(load_code(arguments, caller), arguments.files, job, caller);
    report(fmt::format("noise of sigma {:.4g} turned {} in {}; they are --soft {} --scale {:.4g}", done.sigma,
                       counted(done.signs.flips, "sign"), counted(done.signs.words, "word"), job.soft,
                       done.scale));
    return kSuccess;
  }

  CorruptJob job_;
  std::optional<double> decibels_;
  std::string soft_;
};

}  // namespace

std::unique_ptr<Command> corrupt_command() { return std::make_unique<CorruptCommand>(); }

}  // namespace tannery::cli
