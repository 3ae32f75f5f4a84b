#include "common.hpp"

namespace tannery::cli {
namespace {

using namespace detail;

class EncodeCommand final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"encode", "Turn messages into codewords",
            "expander-4096 photo.jpg sent.bin --format stream --pad"};
  }

  void declare(Grammar& grammar) override {
    grammar.word_files();
    grammar.flag("--pad", pad_, "Fill the last message with zeros");
    grammar.machine();
  }

  ExitStatus run(const Arguments& arguments, const Caller& caller) override {
    const Code code = load_code(arguments, caller);
    report("encoded " +
           counted(encode_file(code, arguments.files, pad_, arguments.encoder(), caller), "word"));
    return kSuccess;
  }

 private:
  bool pad_ = false;
};

}  // namespace

std::unique_ptr<Command> encode_command() { return std::make_unique<EncodeCommand>(); }

}  // namespace tannery::cli
