#include "common.hpp"

namespace tannery::cli {
namespace {

using namespace detail;

class SyndromeCommand final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"syndrome", "Write the syndromes of words, for a parity code", "ldpc-2048 key.bin syndromes.bin"};
  }

  void declare(Grammar& grammar) override {
    grammar.word_files();
    grammar.machine();
  }

  ExitStatus run(const Arguments& arguments, const Caller& caller) override {
    const Code code = load_code(arguments, caller);
    const std::uint64_t words = syndrome_file(code, arguments.files, arguments.encoder(), caller);
    report(fmt::format("wrote {} of {}", counted(words, "syndrome"), counted(code.constraints(), "bit")));
    return kSuccess;
  }
};

}  // namespace

std::unique_ptr<Command> syndrome_command() { return std::make_unique<SyndromeCommand>(); }

}  // namespace tannery::cli
