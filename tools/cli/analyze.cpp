#include "analysis_text.hpp"
#include "common.hpp"

namespace tannery::cli {
namespace {

using namespace detail;

class AnalyzeCommand final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"analyze", "Find what a code is proved to correct, and errors that defeat a decoder",
            "product-1024 --seconds 1 --pattern worst.bin"};
  }

  void declare(Grammar& grammar) override {
    grammar.whole_code();
    grammar.flag("--json", json_, "Print JSON");
    grammar.real("--seconds", "X", plan_.seconds, "a time in seconds", 1e6,
                 "The time budget of the searches (default 10)");
    grammar.number<std::uint32_t>("--max-size", plan_.max_size, 1, 4096,
                                  "Bracket the expansion of sets up to this size (default 24)");
    grammar.text("--pattern", "FILE", pattern_,
                 "Write the lightest errors found that defeat the decoder, as a word");
    grammar.format("The layout of that file");
    grammar.decoder("the searches and a randomized decoder");
  }

  [[nodiscard]] OtherFiles other_files() const override {
    return {.outputs = {{"", "-"}, {"--pattern", pattern_}}};
  }

  ExitStatus run(const Arguments& arguments, const Caller& caller) override {
    const Code code = load_code(arguments, caller);
    std::optional<OutputFile> pattern_file;
    if (!pattern_.empty()) pattern_file.emplace(pattern_);

    plan_.options = arguments.decoder;
    const Json facts = analysis_of(code, plan_);
    const auto pattern = facts["search"]["pattern"].get<std::vector<std::uint32_t>>();
    if (pattern_file && pattern.empty()) report("no defeating pattern was found, so none is written");
    if (pattern_file && !pattern.empty()) write_pattern(*pattern_file, pattern, code, arguments.files.format);
    write_file("-", json_ ? as_json(facts) : analysis_as_text(facts));
    return kSuccess;
  }

 private:
  AnalysisPlan plan_;
  std::string pattern_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> analyze_command() { return std::make_unique<AnalyzeCommand>(); }

}  // namespace tannery::cli
