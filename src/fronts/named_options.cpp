#include "fronts/named_options.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "base/error.hpp"
#include "base/fraction.hpp"
#include "base/text.hpp"
#include "batch/backend.hpp"
#include "code/limits.hpp"
#include "io/word_format.hpp"
#include "rules/table.hpp"

namespace tannery::detail {
namespace {

std::string spelt_plainly(std::string_view text) {
  std::string plain = lower_case(text);
  std::ranges::replace(plain, '_', '-');
  return plain;
}

template <class Number>
Number whole_number(std::string_view text) {
  const std::optional<std::uint64_t> number = parse_unsigned(text);
  constexpr std::uint64_t kMost = std::numeric_limits<Number>::max();
  if (!number || *number > kMost)
    fail("{} is not a whole number from 0 to {}", excerpt(text), grouped(kMost));
  return static_cast<Number>(*number);
}

std::string_view name_of_entry(const AlgorithmEntry& entry) { return entry.name; }
std::string_view name_of_isa(Isa isa) { return name(isa); }

template <class Choices, class NameOf>
std::vector<std::string_view> names_of(const Choices& choices, NameOf name_of) {
  std::vector<std::string_view> names;
  for (const auto& choice : choices) names.push_back(name_of(choice));
  return names;
}

template <class Choices, class NameOf>
auto one_of(std::string_view text, const Choices& choices, NameOf name_of) {
  const auto found = std::ranges::find(choices, spelt_plainly(text), name_of);
  if (found != choices.end()) return *found;
  fail("{} is not one of {}", excerpt(text), fmt::join(names_of(choices, name_of), ", "));
}

template <class Options>
struct Setter {
  std::string_view key;
  void (*set)(Options&, std::string_view);
};

template <class Options>
void set_from(std::initializer_list<Setter<Options>> setters, Options& options, std::string_view key,
              std::string_view value) {
  const Setter<Options> setter =
      at_place("option", [&] { return one_of(key, setters, [](const auto& each) { return each.key; }); });
  at_place(std::string(setter.key), [&] { setter.set(options, value); });
}

constexpr auto kSetThreads = [](auto& o, std::string_view v) { o.threads = whole_number<std::uint16_t>(v); };
constexpr auto kSetIsa = [](auto& o, std::string_view v) { o.isa = one_of(v, kIsas, name_of_isa); };
constexpr auto kSetArena = [](auto& o, std::string_view v) { o.callers_arena = whole_number<bool>(v); };

}  // namespace

void set_option(DecoderOptions& options, std::string_view key, std::string_view value) {
  using Text = std::string_view;
  set_from<DecoderOptions>(
      {{"decoder", [](auto& o, Text v) { o.algorithm = algorithm_named(v); }},
       {"max-rounds", [](auto& o, Text v) { o.max_rounds = whole_number<Index>(v); }},
       {"seed", [](auto& o, Text v) { o.seed = whole_number<std::uint64_t>(v); }},
       {"on-failure", [](auto& o, Text v) { o.on_failure = one_of(v, kFailureChoices, failure_name); }},
       {"delta", [](auto& o, Text v) { o.delta = parse_fraction(v); }},
       {"alpha", [](auto& o, Text v) { o.alpha = parse_fraction(v); }},
       {"max-steps", [](auto& o, Text v) { o.max_steps = whole_number<std::uint64_t>(v); }},
       {"vote-radius", [](auto& o, Text v) { o.vote_radius = whole_number<Index>(v); }},
       {"threads", kSetThreads},
       {"isa", kSetIsa},
       {"callers-arena", kSetArena}},
      options, key, value);
}

void set_option(EncoderOptions& options, std::string_view key, std::string_view value) {
  set_from<EncoderOptions>({{"threads", kSetThreads}, {"isa", kSetIsa}, {"callers-arena", kSetArena}},
                           options, key, value);
}

void set_option(ProtectOptions& options, std::string_view key, std::string_view value) {
  set_from<ProtectOptions>({{"threads", kSetThreads}, {"isa", kSetIsa}}, options, key, value);
}

void set_option(RecoverOptions& options, std::string_view key, std::string_view value) {
  set_from<RecoverOptions>({{"threads", kSetThreads}, {"isa", kSetIsa}}, options, key, value);
}

void set_option(CodeOptions& options, std::string_view key, std::string_view value) {
  set_from<CodeOptions>(
      {{"inner", [](auto& o, std::string_view v) { o.inner = v; }},
       {"transpose", [](auto& o, std::string_view v) { o.transpose = whole_number<bool>(v); }},
       {"lift", [](auto& o, std::string_view v) { o.lift = whole_number<Index>(v); }},
       {"table", [](auto& o, std::string_view v) { o.table = v; }},
       {"origin", [](auto& o, std::string_view v) { o.origin = whole_number<bool>(v) ? 1 : 0; }},
       {"length", [](auto& o, std::string_view v) { o.length = whole_number<Index>(v); }},
       {"variable", [](auto& o, std::string_view v) { o.variable = v; }},
       {"puncture", [](auto& o, std::string_view v) { o.punctured = parse_positions(v); }},
       {"shorten", [](auto& o, std::string_view v) { o.shortened = parse_positions(v); }}},
      options, key, value);
}

Code LeftOut::applied_to(const Code& code) const {
  if (shortened) return code.with_shortened(*shortened, punctured);
  return punctured ? code.with_punctured(*punctured) : code;
}

std::vector<std::string_view> pieces(std::string_view text, char separator) {
  std::vector<std::string_view> found = split(text, {&separator, 1});
  if (std::ssize(found) != std::ranges::count(text, separator) + 1) fail("{} lacks a number", excerpt(text));
  return found;
}

std::vector<std::uint32_t> parse_positions(std::string_view text) {
  std::vector<std::uint32_t> positions;
  if (lower_case(text) == "none") return positions;
  for (const std::string_view item : pieces(text, ',')) {
    const std::vector<std::string_view> ends = pieces(item, ':');
    const std::optional<std::uint64_t> first = parse_unsigned(ends.front());
    const std::optional<std::uint64_t> last = parse_unsigned(ends.back());
    if (ends.size() > 2 || !first || !last || *first > *last || *last >= most_variables()) {
      fail("{} is not a position or a range FIRST:LAST below {}", excerpt(item), grouped(most_variables()));
    }
    if (positions.size() + *last - *first >= most_variables()) fail("it has more positions than any code");
    for (auto v = static_cast<std::uint32_t>(*first); v <= *last; ++v) positions.push_back(v);
  }
  return positions;
}

std::vector<std::string_view> choices_of(std::string_view key) {
  if (key == "decoder") return names_of(algorithms(), name_of_entry);
  if (key == "on-failure") return names_of(kFailureChoices, failure_name);
  if (key == "isa") return names_of(kIsas, name_of_isa);
  if (key == "format") return names_of(kFormats, [](Format format) { return name(format); });
  fail("the option {} has no list of choices", key);
}

Algorithm algorithm_named(std::string_view text) {
  return one_of(text, algorithms(), name_of_entry).algorithm;
}

std::uint32_t most_variables() { return kMaxVariables; }

}  // namespace tannery::detail
