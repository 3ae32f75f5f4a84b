#include "common.hpp"

namespace tannery::cli {
namespace {

using namespace detail;

class ExtractCommand final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"extract", "Take the messages out of codewords",
            "expander-4096 decoded.bin padded.jpg --format stream"};
  }

  void declare(Grammar& grammar) override {
    grammar.word_files();
    grammar.machine();
  }

  ExitStatus run(const Arguments& arguments, const Caller& caller) override {
    const Code code = load_code(arguments, caller);
    report("extracted " +
           counted(extract_file(code, arguments.files, arguments.encoder(), caller), "message"));
    return kSuccess;
  }
};

}  // namespace

std::unique_ptr<Command> extract_command() { return std::make_unique<ExtractCommand>(); }

}  // namespace tannery::cli
