#include "code/tanner_code.hpp"

#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"
#include "code/limits.hpp"
#include "code/message_positions.hpp"

namespace tannery::detail {

TannerCode::TannerCode(Graph graph, InnerCode inner, Origin origin, PositionRule rule,
                       std::vector<Index> punctured)
    : graph_(std::move(graph)),
      inner_(std::move(inner)),
      origin_(std::move(origin)),
      rule_(std::move(rule)),
      puncturing_(graph_, std::move(punctured)) {
  if (!puncturing_.empty() && !inner_.is_parity()) {
    fail(
        "only parity codes can be punctured, and the inner code is {}; mark the bits with --erasures instead",
        inner_.description());
  }
  for (Index u = 0; inner_.length != 0 && u < graph_.constraints(); ++u) {
    if (graph_.rows()[u].size() != inner_.length) {
      fail("the inner code {} has length {}, but constraint {} has {} variables", inner_.description(),
           inner_.length, u, graph_.rows()[u].size());
    }
  }
  const std::vector<Index>& stored = rule_.stored;
  for (std::size_t i = 0; i < stored.size(); ++i) {
    if (stored[i] >= graph_.variables() || (i > 0 && stored[i] <= stored[i - 1])) {
      fail("message position {} is {}; the positions must ascend and stay below n = {}", i, stored[i],
           graph_.variables());
    }
  }
  const std::uint64_t checks = std::uint64_t{graph_.constraints()} * inner_.redundancy();
  if (rule_.kind == PositionRule::Kind::stored && stored.size() + checks < graph_.variables()) {
    fail(
        "the message positions are wrong: they do not determine the codeword, being {} where k is at least "
        "{}",
        stored.size(), graph_.variables() - checks);
  }
}

template <class Work>
void TannerCode::work_out(Work work) const {
  const std::lock_guard lock(mutex_);
  try {
    if (refusal_.empty()) work();
  } catch (const TooLargeToEncode& error) {
    refusal_ = error.what();
  } catch (const Error& error) {
    fail("{}: {}", origin_.name, error.what());
  }
  if (!refusal_.empty()) fail<TooLargeToEncode>("{}: {}", origin_.name, refusal_);
}

const std::vector<Index>& TannerCode::message_positions() const {
  if (rule_.kind == PositionRule::Kind::stored) {
    std::ignore = encoding_plan();  // it proves them right
    return rule_.stored;
  }
  work_out([&] {
    if (positions_) return;
    positions_ = rule_.kind == PositionRule::Kind::cheap ? cheap_message_positions(graph_, inner_)
                                                         : earliest_message_positions(graph_, inner_);
  });
  return *positions_;
}

const EncodingPlan& TannerCode::encoding_plan() const {
  const std::vector<Index>& positions =
      rule_.kind == PositionRule::Kind::stored ? rule_.stored : message_positions();
  work_out([&] {
    if (!plan_) plan_ = plan_encoding(graph_, inner_, positions);
  });
  return *plan_;
}

bool TannerCode::encodable() const {
  try {
    std::ignore = encoding_plan();
    return true;
  } catch (const TooLargeToEncode&) {
    return false;
  }
}

Lists TannerCode::parity_checks() const {
  if (inner_.length == 0) return graph_.rows();
  const Lists basis = inner_.basis.ones();
  const std::uint64_t ones = std::uint64_t{graph_.constraints()} * basis.entries.size();
  if (ones > kMaxEdges)
    fail("the matrix would have {} ones, past the limit of {}", grouped(ones), grouped(kMaxEdges));
  Lists checks;
  for (Index u = 0; u < graph_.constraints(); ++u) {
    for (Index row = 0; row < basis.size(); ++row) {
      for (const Index i : basis[row]) checks.entries.push_back(graph_.rows()[u][i]);
      checks.close();
    }
  }
  return checks;
}

}  // namespace tannery::detail
