#include "rules/lone_iterated.hpp"

#include <algorithm>
#include <cstring>

#include "base/packed.hpp"
#include "code/limits.hpp"
#include "kernels/api.hpp"

namespace tannery::detail {

LoneIterated::LoneIterated(const SparseTables& tables, Index limit, OnFailure on_failure)
    : tables_(tables),
      limit_(limit),
      on_failure_(on_failure),
      word_((tables.graph.variables() + 63) / 64),
      syndromes_(tables.graph.constraints()) {}

Index LoneIterated::compute_syndromes() {
  std::ranges::fill(syndromes_, 0);
  for_each_one(word_, [&](Index bit) {
    for (const SparseTables::Edge edge : tables_.edges_of(bit ^ 7))
      syndromes_[edge.constraint] ^= tables_.digests[edge.coordinate];
  });
  return static_cast<Index>(std::ssize(syndromes_) - std::ranges::count(syndromes_, 0U));
}

/// Returns what becomes of the count of unsatisfied constraints.
Index LoneIterated::correct(Index u, Index unsatisfied) {
  Index wrong[kMaxInnerLength / 2];
  for (const Index i : std::span(wrong, tables_.locator->locate(&syndromes_[u], wrong))) {
    const Index v = tables_.graph.rows()[u][i];
    word_[v / 64] ^= std::uint64_t{1} << (v % 64 ^ 7);  // a byte's top bit comes first
    for (const SparseTables::Edge edge : tables_.edges_of(v)) {
      std::uint64_t& syndrome = syndromes_[edge.constraint];
      unsatisfied += Index{syndrome == 0};
      syndrome ^= tables_.digests[edge.coordinate];
      unsatisfied -= Index{syndrome == 0};
    }
  }
  return unsatisfied;
}

WordStatus LoneIterated::decode(const std::uint8_t* received, std::uint8_t* decoded) {
  const Index length = tables_.graph.variables();
  auto* const bytes = reinterpret_cast<std::uint8_t*>(word_.data());
  const auto receive = [&] {
    std::memcpy(bytes, received, bytes_for(length));
    clear_padding(bytes, length);
  };
  receive();
  WordStatus result;
  for (Index unsatisfied = compute_syndromes(); unsatisfied != 0; ++result.rounds) {
    result.status = Status::failed;
    if (result.rounds == limit_) break;
    for (Index u = 0; u < syndromes_.size(); ++u) {
      if (syndromes_[u] != 0) unsatisfied = correct(u, unsatisfied);
    }
    if (unsatisfied == 0) unsatisfied = compute_syndromes();  // the check of the word that goes out
    if (unsatisfied == 0) result.status = Status::corrected;
  }
  if (result.status == Status::failed && on_failure_ == OnFailure::received) receive();
  result.flips = kernels::portable::kTable.distance(received, bytes, length);
  std::memcpy(decoded, bytes, bytes_for(length));
  return result;
}

}  // namespace tannery::detail
