#pragma once

#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "code/encoding_plan.hpp"
#include "code/graph.hpp"
#include "code/inner_code.hpp"
#include "code/puncturing.hpp"

namespace tannery::detail {

/// Where a code's message positions come from.
struct PositionRule {
  enum class Kind {
    earliest,  ///< matrix files, built-in codes and a .tanner file that has none
    cheap,     ///< constructions, whose file will store them
    stored,    ///< a file that has them
  };
  Kind kind = Kind::earliest;
  std::vector<Index> stored = {};
};

/// Where a code came from, for messages.
struct Origin {
  std::string name;
  /// What was guessed in reading it.
  std::vector<std::string> remarks = {};
};

/// A graph and an inner code. What only encoding needs is worked out on first use, by any one thread.
class TannerCode {
 public:
  TannerCode(Graph graph, InnerCode inner, Origin origin, PositionRule rule = {},
             std::vector<Index> punctured = {});

  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] const InnerCode& inner() const { return inner_; }
  [[nodiscard]] const Origin& origin() const { return origin_; }
  [[nodiscard]] const PositionRule& position_rule() const { return rule_; }
  [[nodiscard]] const Puncturing& puncturing() const { return puncturing_; }

  /// These two throw TooLargeToEncode, or Error if stored positions turn out wrong.
  [[nodiscard]] const std::vector<Index>& message_positions() const;
  [[nodiscard]] const EncodingPlan& encoding_plan() const;
  [[nodiscard]] bool encodable() const;

  /// The binary parity-check matrix: each constraint's independent checks, in order.
  [[nodiscard]] Lists parity_checks() const;

 private:
  /// Runs `work` under the lock, naming the code in errors and remembering a refusal.
  template <class Work>
  void work_out(Work work) const;

  Graph graph_;
  InnerCode inner_;
  Origin origin_;
  PositionRule rule_;
  Puncturing puncturing_;

  mutable std::mutex mutex_;
  mutable std::string refusal_;
  mutable std::optional<std::vector<Index>> positions_;
  mutable std::optional<EncodingPlan> plan_;
};

}  // namespace tannery::detail
