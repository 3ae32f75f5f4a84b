// What the fuzzers run on each input, and the tests on each input that a fuzzer has found. A refusal is a
// right answer. Any other exception, or a broken promise, is a fault.
#pragma once

#include <span>
#include <string_view>

namespace tannery::fuzz {

struct Target {
  std::string_view name;
  void (*run)(std::string_view input);
};

void code_file(std::string_view input);
void word_file(std::string_view input);
void soft_file(std::string_view input);
void short_text(std::string_view input);
void container(std::string_view input);

std::span<const Target> targets();

/// Swallows refusals, and nothing else.
void run_target(const Target& target, std::string_view input);

}  // namespace tannery::fuzz
