#pragma once

#include <functional>
#include <limits>

#include "base/error.hpp"
#include "command.hpp"
#include "values.hpp"

namespace tannery::cli {

inline constexpr std::uint64_t kAnyNumber = std::numeric_limits<std::uint64_t>::max();
inline constexpr std::uint64_t kAny32Bits = std::numeric_limits<std::uint32_t>::max();

struct Flag {
  /// One that takes none stores "1", or "0" for such as --json=false.
  enum class Value { none, needed, optional };

  std::string name;  ///< without dashes for a positional argument
  std::string type;  ///< how the help calls its value
  std::string help;
  std::function<void(const std::string&)> store;
  Value value = Value::needed;
  bool required = false;
};

/// Collects one command's flags. Values go through our own parsers, which take no "-1" for a count. A flag
/// that is returned may be changed until the next is added.
class Grammar {
 public:
  explicit Grammar(Arguments& arguments) : arguments_(arguments) {}

  [[nodiscard]] const std::vector<Flag>& flags() const { return flags_; }

  template <class Target, class Parse>
  Flag& value(const std::string& name, const std::string& type, Target& target, Parse parse,
              const std::string& help) {
    const auto store = [=, &target](const std::string& text) {
      target = detail::at_place(name, [&] { return parse(text); });
    };
    return flags_.emplace_back(Flag{name, type, help, store});
  }

  template <class Number, class Target>
  Flag& number(const std::string& name, Target& target, std::uint64_t least, std::uint64_t most,
               const std::string& help) {
    const auto parse = [=](const std::string& text) {
      return static_cast<Number>(parse_count(text, least, most));
    };
    return value(name, "N", target, parse, help);
  }

  template <class Target>
  void real(const std::string& name, const std::string& type, Target& target, const char* what, double most,
            const std::string& help) {
    value(
        name, type, target, [=](const std::string& text) { return parse_amount(text, what, most); }, help);
  }

  Flag& text(const std::string& name, const std::string& type, std::string& target, const std::string& help);
  void flag(const std::string& name, bool& target, const std::string& help);
  void bsc(std::optional<double>& target, const std::string& help);
  void decoders(std::vector<Algorithm>& target, const std::string& help);

  // These fill the shared Arguments.
  Flag& code(const std::string& name = "CODE", const std::string& type = "",
             const std::string& help = "A built-in name, a .tanner file, or a matrix file");
  void code_options();
  void in();
  Flag& out(const std::string& name = "OUT", const std::string& type = "",
            const std::string& help = "A file, or - for standard output");
  void format(const std::string& help);
  void seed(const std::string& of);
  void machine();
  void decoder_options(const std::string& seed_of);
  /// CODE, which is required, and its options.
  void whole_code();
  /// The same, and IN, OUT and --format.
  void word_files();
  /// --decoder, and its options.
  void decoder(const std::string& seed_of);

 private:
  /// A decoder option that the library parses.
  void named(const std::string& key, const std::string& type, const std::string& help);

  Arguments& arguments_;
  std::vector<Flag> flags_;
};

}  // namespace tannery::cli
