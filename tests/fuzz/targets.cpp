#include <cstring>

#include "fuzz/tools.hpp"

namespace tannery::fuzz {
namespace {

constexpr Target kTargets[] = {{"code_file", code_file},
                               {"word_file", word_file},
                               {"soft_file", soft_file},
                               {"short_text", short_text},
                               {"container", container}};

}  // namespace

std::span<const Target> targets() { return kTargets; }

void run_target(const Target& target, std::string_view input) {
  try {
    target.run(input);
  } catch (const Error& error) {
    require(std::strlen(error.what()) > 0, "a refusal without a cause");
  }
}

}  // namespace tannery::fuzz
