#include "paper/sparse_word.hpp"

#include <algorithm>
#include <utility>

#include "code/limits.hpp"

namespace tannery::detail {

SparseWord::SparseWord(const PaperSetup& setup)
    : setup_(setup),
      locator_(setup.votes ? nullptr : &setup.within_t.alone()),
      listed_(setup.code.graph().constraints() + 1),
      is_listed_(setup.code.graph().constraints()),
      last_syndromes_(setup.votes ? 0 : setup.code.graph().constraints(), setup.code.inner().checks.rows()),
      last_votes_(last_syndromes_.rows(), kNone),
      tally_(setup.code.graph().variables()),
      voted_(listed_.size()),
      set_starts_{0} {
  const Graph& graph = setup.code.graph();
  Index room = 0;
  for (Index m = 1; m <= graph.variable_degrees().most; ++m) {
    set_starts_.push_back(room);
    room += graph.constraints() / m + 1;
  }
  sets_.resize(room);
  set_ends_ = set_starts_;
}

void SparseWord::load(LoneWord& word) {
  word_ = &word;
  std::size_t count = 0;
  for (Index u = 0; u < is_listed_.size(); ++u) {
    listed_[count] = u;
    count += is_listed_[u] = Index{!word.satisfies(u)};
  }
  listed_count_ = count;
  votes_hold_ = false;
}

/// `vote_of(u)` is a variable, or kNone.
template <class VoteOf>
void SparseWord::count_votes(VoteOf vote_of) {
  std::size_t kept = 0;
  for (const Index u : std::span(listed_).first(listed_count_)) {
    listed_[kept] = u;
    kept += is_listed_[u] = Index{!word_->satisfies(u)};
  }
  listed_count_ = kept;
  std::size_t votes = 0;
  for (const Index u : std::span(listed_).first(kept)) votes += Index{(voted_[votes] = vote_of(u)) != kNone};

  std::size_t different = 0;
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
  if (!setup_.votes) return count_votes([&](Index u) { return located_vote(u); });
  count_votes([pairs = setup_.votes->view(), rows = setup_.code.graph().rows().entries.data(),
               length = std::size_t{setup_.code.inner().length},
               syndromes = word_->syndromes()[0].data()](Index u) {
    const kernels::ErrorsAt& errors = pairs[syndromes[u]];
    const Index none = Index{errors.syndrome == syndromes[u]} - 1;
    const Index* const row = rows + (u & ~none) * length;  // no error, no cache miss
    return std::min(row[errors.first], row[errors.second]) | none;
  });
}

Index SparseWord::located_vote(Index u) {
  const ConstBits syndrome = word_->syndromes()[u];
  Index& lowest = last_votes_[u];
  if (std::ranges::equal(syndrome, last_syndromes_[u])) return lowest;
  std::ranges::copy(syndrome, last_syndromes_[u].begin());
  Index wrong[kMaxInnerLength / 2];
  const Index count = locator_->locate(syndrome.data(), wrong);
  lowest = kNone;
  for (Index i = 0; i < count; ++i) lowest = std::min(lowest, setup_.code.graph().rows()[u][wrong[i]]);
  return lowest;
}

void SparseWord::flip(std::span<const Index> variables) {
  word_->flip(variables, [&](Index u) { list(u); });
  votes_hold_ = votes_hold_ && variables.empty();
}

void SparseWord::undo(std::size_t length) {
  votes_hold_ = votes_hold_ && length == log().size();
  word_->undo(length, [&](Index u) { list(u); });
}

}  // namespace tannery::detail
