#include "code/shortening.hpp"

#include <utility>

#include "base/error.hpp"

namespace tannery::detail {
namespace {

/// Throws unless the positions are distinct and below n.
std::vector<bool> marked(std::span<const Index> positions, Index n, std::string_view kind) {
  std::vector<bool> marks(n);
  for (const Index v : positions) {
    if (v >= n) fail("the {} position {} is not below n = {}", kind, v, n);
    if (marks[v]) fail("the {} position {} is repeated", kind, v);
    marks[v] = true;
  }
  return marks;
}

/// The variables that stay, and the numbers that they get.
class Remaining {
 public:
  explicit Remaining(const std::vector<bool>& gone) {
    for (const bool is_gone : gone) numbers_.push_back(is_gone ? kNone : count_++);
  }

  [[nodiscard]] Index count() const { return count_; }
  [[nodiscard]] std::vector<Index> of(std::span<const Index> variables) const {
    std::vector<Index> kept;
    for (const Index v : variables) {
      if (numbers_[v] != kNone) kept.push_back(numbers_[v]);
    }
    return kept;
  }

 private:
  Index count_ = 0;
  std::vector<Index> numbers_;
};

/// If only message bits leave, the others stay where they were, as the earliest positions do by themselves. A
/// construction is treated as its saved file would be, so that both encode alike.
PositionRule positions_left(const TannerCode& code, const Remaining& remaining) {
  const PositionRule& rule = code.position_rule();
  const bool is_stored = rule.kind == PositionRule::Kind::stored;
  if (!is_stored && (rule.kind == PositionRule::Kind::earliest || !code.encodable())) return {};
  const std::vector<Index>& before = is_stored ? rule.stored : code.message_positions();
  std::vector<Index> after = remaining.of(before);
  if (before.size() - after.size() != code.graph().variables() - remaining.count()) return {};
  return {PositionRule::Kind::stored, std::move(after)};
}

}  // namespace

std::shared_ptr<const TannerCode> shorten(const TannerCode& code, std::span<const Index> shortened,
                                          std::span<const Index> punctured) {
  const Graph& graph = code.graph();
  const Index n = graph.variables();
  if (!code.inner().is_parity()) {
    fail("only parity codes can be shortened, and the inner code is {}; `export` gives its binary matrix",
         code.inner().description());
  }
  const Remaining remaining(marked(shortened, n, "shortened"));
  marked(punctured, n, "punctured");
  if (remaining.count() == 0) fail("all {} positions are shortened, so nothing is left of the code", n);
  Lists rows;
  for (Index u = 0; u < graph.constraints(); ++u) rows.add(remaining.of(graph.rows()[u]));
  PositionRule rule = positions_left(code, remaining);
  return at_place("once shortened and numbered anew", [&] {
    return std::make_shared<const TannerCode>(Graph(remaining.count(), std::move(rows)), InnerCode::parity(),
                                              code.origin(), std::move(rule), remaining.of(punctured));
  });
}

}  // namespace tannery::detail
