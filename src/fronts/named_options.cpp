#include "fronts/named_options.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "base/error.hpp"
#include "base/fraction.hpp"
#include "base/text.hpp"
#include "batch/backend.hpp"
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

template <class Choices, class NameOf>
auto one_of(std::string_view text, const Choices& choices, NameOf name_of) {
  std::vector<std::string_view> names;
  for (const auto& choice : choices) {
    names.push_back(name_of(choice));
    if (names.back() == spelt_plainly(text)) return choice;
  }
  fail("{} is not one of {}", excerpt(text), fmt::join(names, ", "));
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
constexpr auto kSetIsa = [](auto& o, std::string_view v) {
  o.isa = one_of(v, kIsas, [](Isa isa) { return name(isa); });
};
constexpr auto kSetArena = [](auto& o, std::string_view v) { o.callers_arena = whole_number<bool>(v); };

}  // namespace

void set_option(DecoderOptions& options, std::string_view key, std::string_view value) {
  using Text = std::string_view;
  set_from<DecoderOptions>(
      {{"decoder",
        [](auto& o, Text v) {
          o.algorithm = one_of(v, algorithms(), [](const auto& entry) { return entry.name; }).algorithm;
        }},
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

void set_option(LoadOptions& options, std::string_view key, std::string_view value) {
  set_from<LoadOptions>(
      {{"inner", [](auto& o, std::string_view v) { o.inner = v; }},
       {"transpose", [](auto& o, std::string_view v) { o.transpose = whole_number<bool>(v); }},
       {"lift", [](auto& o, std::string_view v) { o.lift = whole_number<Index>(v); }}},
      options, key, value);
}

}  // namespace tannery::detail
