#include "info.hpp"

#include "common.hpp"

namespace tannery::cli {
namespace {

using namespace detail;

std::string as_text(const std::string& key, const Json& value) {
  if (value.is_null() && key == "default_delta") return "none: outside the paper's range";
  if (value.is_null()) return key == "girth" ? "no cycle found" : "unknown";
  if (value.is_string()) return value.get<std::string>();
  if (value.is_number_float()) return fmt::format("{:.4f}", value.get<double>());
  if (!value.is_array()) return value.dump();
  return value[0] == value[1] ? value[0].dump() : value[0].dump() + " to " + value[1].dump();
}

class InfoCommand final : public Command {
 public:
  [[nodiscard]] Help help() const override { return {"info", "Describe a code", "expander-4096 --json"}; }

  void declare(Grammar& grammar) override {
    grammar.whole_code();
    grammar.flag("--json", json_, "Print JSON");
  }

  [[nodiscard]] OtherFiles other_files() const override { return {.outputs = {{"", "-"}}}; }

  ExitStatus run(const Arguments& arguments, const Caller& caller) override {
    const Json facts = facts_of(load_code(arguments, caller));
    write_file("-", json_ ? as_json(facts) : facts_as_text(facts));
    return kSuccess;
  }

 private:
  bool json_ = false;
};

}  // namespace

std::string facts_as_text(const Json& facts) {
  std::string text;
  for (const auto& fact : facts.items()) {
    const Json& value = fact.value();
    if (value.is_object() || (value.is_array() && value[0].is_object())) break;
    std::string label = fact.key();
    std::ranges::replace(label, '_', ' ');
    text += fmt::format("{:<23}{}\n", label, as_text(fact.key(), value));
  }
  return text;
}

std::string as_json(const Json& facts) {
  return facts.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

std::unique_ptr<Command> info_command() { return std::make_unique<InfoCommand>(); }

}  // namespace tannery::cli
