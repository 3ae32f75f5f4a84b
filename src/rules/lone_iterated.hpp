#pragma once

#include <tannery/tannery.hpp>

#include <vector>

#include "paper/sparse_word.hpp"

namespace tannery::detail {

/// The iterated rule for a call with one word, which would pay for a whole batch on planes. It keeps the
/// syndromes up to date, so only the first and the last pass touch the whole word.
class LoneIterated {
 public:
  static bool suits(const TannerCode& code) { return code.inner().checks.rows() <= 64; }

  /// The tables are for the inner code's radius, and outlive it.
  LoneIterated(const SparseTables& tables, Index limit, OnFailure on_failure);

  /// In place or not.
  WordStatus decode(const std::uint8_t* received, std::uint8_t* decoded);

 private:
  /// Returns how many constraints are unsatisfied.
  Index compute_syndromes();
  Index correct(Index u, Index unsatisfied);

  const SparseTables& tables_;
  Index limit_;
  OnFailure on_failure_;
  std::vector<std::uint64_t> word_;  // packed, in whole 64-bit pieces
  std::vector<std::uint64_t> syndromes_;
};

}  // namespace tannery::detail
