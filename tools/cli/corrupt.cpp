#include "common.hpp"

namespace tannery::cli {
namespace {

using namespace detail;

class CorruptCommand final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"corrupt", "Flip bits at random", "expander-4096 sent.bin received.bin --bsc 0.02"};
  }

  void declare(Grammar& grammar) override {
    grammar.word_files();
    grammar.bsc(job_.bsc, "Flip each bit with this probability");
    grammar.number<std::uint64_t>("--weight", job_.weight, 0, kAny32Bits,
                                  "Flip exactly this many bits of each word");
    grammar.seed("the noise");
  }

  ExitStatus run(const Arguments& arguments, const Caller& caller) override {
    if (job_.bsc.has_value() == job_.weight.has_value()) fail("corrupt needs either --bsc P or --weight W");
    job_.seed = arguments.decoder.seed;
    const Corrupted done = corrupt_file(load_code(arguments, caller), arguments.files, job_, caller);
    report(fmt::format("flipped {} in {}", counted(done.flips, "bit"), counted(done.words, "word")));
    return kSuccess;
  }

 private:
  CorruptJob job_;
};

}  // namespace

std::unique_ptr<Command> corrupt_command() { return std::make_unique<CorruptCommand>(); }

}  // namespace tannery::cli
