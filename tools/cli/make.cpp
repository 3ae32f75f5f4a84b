#include "common.hpp"

namespace tannery::cli {
namespace {

using namespace detail;

class MakeCommand final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"make", "Build a code and save it", "--graph grid:d=64,c=3 --inner ebch:64,51 -o grid.tanner"};
  }

  void declare(Grammar& grammar) override {
    grammar
        .code("--graph", "GRAPH",
              "random:n=N,c=C,d=D, peg:n=N,c=C,d=D, grid:d=D,c=C, lower-bound:n=N,c=C,d=D, plane:q=Q, "
              "quadrangle:q=Q, lps:p=P,q=Q, spielman:k=K, ira:k=K,m=M,c=C, or a matrix file")
        .required = true;
    grammar.code_options();
    grammar.seed("the construction");
    grammar.out("-o,--output", "FILE", "The .tanner file to write").required = true;
  }

  ExitStatus run(const Arguments& arguments, const Caller& caller) override {
    const std::string inner = arguments.load.inner.empty() ? "parity" : arguments.load.inner;
    const Code code =
        says_how_to_read(arguments.load)
            ? load_code(arguments, caller)
            : as_asked(Code::make(arguments.code, inner, arguments.decoder.seed), arguments, caller);
    code.save(arguments.files.out);
    const std::string dimension = code.encodable() ? fmt::format("k = {}", code.dimension())
                                                   : "too large to encode, so it has no message positions";
    report(fmt::format("{}: n = {}, {}", arguments.files.out, code.length(), dimension));
    return kSuccess;
  }
};

}  // namespace

std::unique_ptr<Command> make_command() { return std::make_unique<MakeCommand>(); }

}  // namespace tannery::cli
