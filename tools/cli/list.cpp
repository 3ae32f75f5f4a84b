#include "command.hpp"
#include "fronts/reports.hpp"

namespace tannery::cli {
namespace {

using namespace detail;

class ListCommand final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"list", "Name the built-in codes, decoders, word formats and usable instruction sets", ""};
  }

  void declare(Grammar& /*grammar*/) override {}

  ExitStatus run(const Arguments& /*arguments*/, const Caller& /*caller*/) override {
    write_file("-", catalogue());
    return kSuccess;
  }
};

}  // namespace

std::unique_ptr<Command> list_command() { return std::make_unique<ListCommand>(); }

}  // namespace tannery::cli
