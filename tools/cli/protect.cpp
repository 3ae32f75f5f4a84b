#include "common.hpp"

namespace tannery::cli {
namespace {

using namespace detail;

class ProtectCommand final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"protect", "Wrap a file so that it can repair itself", "photos.tar photos.tnr"};
  }

  void declare(Grammar& grammar) override {
    grammar.in();
    grammar.out().required = true;
    grammar.code("--code", "CODE", "A code of your own choice, which the file will hold");
    grammar.code_options();
    grammar.machine();
  }

  ExitStatus run(const Arguments& arguments, const Caller& caller) override {
    ProtectOptions options{.threads = arguments.decoder.threads, .isa = arguments.decoder.isa};
    if (!arguments.code.empty()) {
      options.code = load_code(arguments, caller);
    } else if (!arguments.load.inner.empty() || says_how_to_read(arguments.load) ||
               arguments.left_out.punctured || arguments.left_out.shortened) {
      fail("the options of a matrix file need --code");
    }
    const ProtectedFile done = protect_file(arguments.files.in, arguments.files.out, options, caller);
    report(fmt::format("protected {} as {}", counted(done.read, "byte"), grouped(done.written)));
    return kSuccess;
  }
};

}  // namespace

std::unique_ptr<Command> protect_command() { return std::make_unique<ProtectCommand>(); }

}  // namespace tannery::cli
