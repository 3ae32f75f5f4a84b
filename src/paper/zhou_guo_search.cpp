// Zhou and Guo's deterministic decoder: the paper's search, where a vote weighs more the surer it is, and
// S_m holds the variables whose votes weigh m in all.
#include <memory>

#include "engine/rule.hpp"
#include "paper/search.hpp"

namespace tannery::detail {

Rule prepare_zhou_guo_search(const TannerCode& code, const DecoderOptions& options) {
  const auto setup = std::make_shared<const PaperSetup>(code, options, Votes::weighed);
  return {.alone = [=]() -> LoneRule {
    return [search = std::make_shared<Search>(*setup)](LoneWord& word) {
      search->main_decode(word);
      return true;
    };
  }};
}

}  // namespace tannery::detail
