#include "common.hpp"
#include "fronts/reports.hpp"

namespace tannery::cli {
namespace {

using namespace detail;

class ExportCommand final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"export", "Write a code's parity-check matrix as an alist", "expander-4096 h.alist"};
  }

  void declare(Grammar& grammar) override {
    grammar.whole_code();
    grammar.out().required = true;
    grammar.flag("--graph", graph_only_, "Write the graph instead, a row for each constraint");
  }

  ExitStatus run(const Arguments& arguments, const Caller& caller) override {
    write_file(arguments.files.out, as_alist(load_code(arguments, caller), graph_only_));
    return kSuccess;
  }

 private:
  bool graph_only_ = false;
};

}  // namespace

std::unique_ptr<Command> export_command() { return std::make_unique<ExportCommand>(); }

}  // namespace tannery::cli
