#include "paper/sparse_word.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include "base/packed.hpp"
#include "base/random.hpp"
#include "code/limits.hpp"

namespace tannery::detail {

SparseTables::SparseTables(const TannerCode& code, Index t)
    : graph(code.graph()),
      degree(graph.variable_degrees().least == graph.variable_degrees().most ? graph.variable_degrees().most
                                                                             : 0),
      columns(code.inner().checks.transposed()),
      locator(make_locator(code.inner(), t)) {
  const Lists coordinates = graph.coordinates();
  edges.reserve(graph.edges());
  for (Index e = 0; e < graph.edges(); ++e)
    edges.push_back({graph.columns().entries[e], coordinates.entries[e]});
  for (Index i = 0; i < columns.rows(); ++i) digests.push_back(digest_of(columns[i]));

  constexpr Index kMostTabulatedBits = 17;
  if (t > 2 || columns.columns() > kMostTabulatedBits) return;
  errors.resize(std::size_t{1} << columns.columns());
  for (Index i = 0; t > 0 && i < columns.rows(); ++i) {
    const auto first = static_cast<std::uint16_t>(i);
    errors[digests[i]] = {first, first, 0};
    for (std::uint16_t second = 0; t == 2 && second < first; ++second)
      errors[digests[i] ^ digests[second]] = {first, second, 0};
  }
}

std::uint64_t SparseTables::digest_of(ConstBits syndrome) const {
  std::uint64_t digest = syndrome[0];
  for_each_one(syndrome.subspan(1), [&](Index bit) { digest ^= Random(0).at(bit); });
  return digest;
}

SparseWord::SparseWord(const SparseTables& tables)
    : tables_(tables),
      digests_(tables.graph.constraints()),
      long_syndromes_(tables.columns.row_words() > 1 ? tables.graph.constraints() : 0,
                      tables.columns.columns()),
      listed_(digests_.size() + 1),
      is_listed_(digests_.size()),
      last_votes_(tables.errors.empty() ? digests_.size() : 0, {0, kNone}),
      tally_(tables.graph.variables()),
      voted_(digests_.size() + 1),
      set_starts_{0} {
  Index room = 0;
  for (Index m = 1; m <= tables.graph.variable_degrees().most; ++m) {
    set_starts_.push_back(room);
    room += tables.graph.constraints() / m + 1;
  }
  sets_.resize(room);
  set_ends_ = set_starts_;
  log_.reserve(std::size_t{4} * tables.graph.constraints() + 8192);
}

void SparseWord::load(const std::uint8_t* syndromes) {
  const Index bits = tables_.columns.columns();
  const std::size_t bytes = bytes_for(bits);
  const std::uint64_t mask = ~std::uint64_t{0} >> (64 - std::min<Index>(bits, 64));
  const auto constraints = static_cast<Index>(digests_.size());
  Index count = 0;
  for (Index u = 0; u < constraints; ++u, syndromes += bytes) {
    std::uint64_t digest = 0;
    std::memcpy(&digest, syndromes, sizeof digest);
    digest &= mask;
    if (bits > 64) {
      std::memcpy(long_syndromes_[u].data(), syndromes, bytes);
      digest = tables_.digest_of(long_syndromes_[u]);
    }
    digests_[u] = digest;
    listed_[count] = u;
    count += is_listed_[u] = Index{digest != 0};
  }
  unsatisfied_ = listed_count_ = count;
  log_.clear();
  fingerprint_ = 0;
  votes_hold_ = false;
}

/// `vote_of(u, digest)` is a variable, or kNone.
template <class VoteOf>
void SparseWord::count_votes(VoteOf vote_of) {
  Index kept = 0;
  Index votes = 0;
  for (const Index u : std::span(listed_).first(listed_count_)) {
    const std::uint64_t digest = digests_[u];
    listed_[kept] = u;
    kept += is_listed_[u] = Index{digest != 0};
    const Index v = voted_[votes] = vote_of(u, digest);
    votes += Index{v != kNone};
  }
  listed_count_ = kept;

  Index different = 0;
  for (const Index v : std::span(voted_).first(votes)) {
    voted_[different] = v;
    different += Index{tally_[v]++ == 0};
  }
  set_ends_ = set_starts_;
  for (const Index v : std::span(voted_).first(different))
    sets_[set_ends_[std::exchange(tally_[v], 0)]++] = v;
}

void SparseWord::cast_votes() {
  if (std::exchange(votes_hold_, true)) return;
  if (tables_.errors.empty())
    return count_votes([&](Index u, std::uint64_t digest) { return digest == 0 ? kNone : located_vote(u); });
  const Index* const rows = tables_.graph.rows().entries.data();
  const std::size_t length = tables_.columns.rows();
  count_votes([=, errors = tables_.errors.data()](Index u, std::uint64_t digest) {
    const SparseTables::SmallError error = errors[digest];
    const Index* const row = rows + (u & ~error.none) * length;  // no error, no cache miss
    return std::min(row[error.first], row[error.second]) | error.none;
  });
}

Index SparseWord::located_vote(Index u) {
  auto& [digest, lowest] = last_votes_[u];
  if (digest == digests_[u]) return lowest;
  digest = digests_[u];
  Index wrong[kMaxInnerLength / 2];
  const Index count =
      tables_.locator->locate(long_syndromes_.rows() != 0 ? long_syndromes_[u].data() : &digest, wrong);
  lowest = kNone;
  for (Index i = 0; i < count; ++i) lowest = std::min(lowest, tables_.graph.rows()[u][wrong[i]]);
  return lowest;
}

/// Calls `changed(edge, digest before, digest after)` for each edge of these variables.
template <class Changed>
void SparseWord::add_columns(std::span<const Index> variables, Changed changed) {
  const std::uint64_t* const columns = tables_.digests.data();
  std::uint64_t* const digests = digests_.data();
  constexpr std::size_t kAhead = 12;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    __builtin_prefetch(tables_.edges_of(variables[std::min(i + kAhead, variables.size() - 1)]).data());
    for (const SparseTables::Edge edge : tables_.edges_of(variables[i])) {
      const std::uint64_t before = digests[edge.constraint];
      changed(edge, before, digests[edge.constraint] = before ^ columns[edge.coordinate]);
    }
  }
}

void SparseWord::toggle(std::span<const Index> variables) {
  Index unsatisfied = unsatisfied_;
  Index count = listed_count_;
  add_columns(variables, [&](SparseTables::Edge edge, std::uint64_t before, std::uint64_t after) {
    unsatisfied += Index{before == 0} - Index{after == 0};
    listed_[count] = edge.constraint;
    count += 1 - std::exchange(is_listed_[edge.constraint], 1);
    if (long_syndromes_.rows() != 0)
      add_to(long_syndromes_[edge.constraint], tables_.columns[edge.coordinate]);
  });
  unsatisfied_ = unsatisfied;
  listed_count_ = count;
  for (const Index v : variables) fingerprint_ ^= Random(0).at(v);
  votes_hold_ = votes_hold_ && variables.empty();
}

void SparseWord::flip(std::span<const Index> variables) {
  toggle(variables);
  log_.insert(log_.end(), variables.begin(), variables.end());
}

void SparseWord::undo(std::size_t length) {
  toggle(std::span(log_).subspan(length));
  log_.resize(length);
}

Index SparseWord::unsatisfied_after(std::span<const Index> variables) {
  Index count = unsatisfied_;
  add_columns(variables, [&](SparseTables::Edge, std::uint64_t before, std::uint64_t after) {
    count += Index{before == 0} - Index{after == 0};
  });
  add_columns(variables, [](SparseTables::Edge, std::uint64_t, std::uint64_t) {});
  return count;
}

}  // namespace tannery::detail
