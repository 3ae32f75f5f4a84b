#include "paper/sparse_word.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "code/limits.hpp"

namespace tannery::detail {

SparseWord::SparseWord(const PaperSetup& setup)
    : setup_(setup),
      locator_(setup.votes ? nullptr : &setup.within_t.alone()),
      listed_(setup.code.graph().constraints() + 1),
      is_listed_(setup.code.graph().constraints()),
      last_syndromes_(setup.votes ? 0 : setup.code.graph().constraints(), setup.code.inner().checks.rows()),
      last_votes_(last_syndromes_.rows()),
      tally_(setup.code.graph().variables()),
      voted_(listed_.size()),
      set_starts_{0} {
  const Graph& graph = setup.code.graph();
  const Index c = graph.variable_degrees().most;
  Index room = 0;
  if (setup.paper.votes == Votes::weighed) {
    set_starts_.resize(std::size_t{c} * setup.paper.weight(1) + 1);
    room = graph.constraints() + 1;
  } else {
    for (Index m = 1; m <= c; ++m) {
      set_starts_.push_back(room);
      room += graph.constraints() / m + 1;
    }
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

/// `vote_of(u)` is a Vote, whose variable may be kNone.
template <class VoteOf>
void SparseWord::count_votes(VoteOf vote_of) {
  std::size_t kept = 0;
  for (const Index u : std::span(listed_).first(listed_count_)) {
    listed_[kept] = u;
    kept += is_listed_[u] = Index{!word_->satisfies(u)};
  }
  listed_count_ = kept;
  std::size_t votes = 0;
  for (const Index u : std::span(listed_).first(kept))
    votes += Index{(voted_[votes] = vote_of(u)).variable != kNone};

  std::size_t different = 0;
  for (const Vote vote : std::span(voted_).first(votes)) {
    voted_[different] = vote;
    different += Index{tally_[vote.variable] == 0};
    tally_[vote.variable] += vote.weight;
  }
  if (setup_.paper.votes == Votes::weighed) make_room_for_sets(std::span(voted_).first(different));
  set_ends_ = set_starts_;
  for (const Vote vote : std::span(voted_).first(different))
    sets_[set_ends_[std::exchange(tally_[vote.variable], 0)]++] = vote.variable;
}

/// Weights make too many sets to keep room for the largest that each could be.
void SparseWord::make_room_for_sets(std::span<const Vote> voted) {
  std::ranges::fill(set_ends_, 0);
  for (const Vote vote : voted) ++set_ends_[tally_[vote.variable]];
  std::exclusive_scan(set_ends_.begin(), set_ends_.end(), set_starts_.begin(), Index{0});
}

void SparseWord::cast_votes() {
  if (std::exchange(votes_hold_, true)) return;
  if (!setup_.votes) return count_votes([&](Index u) { return located_vote(u); });
  count_votes([pairs = setup_.votes->view(), rows = setup_.code.graph().rows().entries.data(),
               length = std::size_t{setup_.code.inner().length}, near = setup_.paper.weight(1),
               far = setup_.paper.weight(2), syndromes = word_->syndromes()[0].data()](Index u) {
    const kernels::ErrorsAt& errors = pairs[syndromes[u]];
    const Index none = Index{errors.syndrome == syndromes[u]} - 1;
    const Index* const row = rows + (u & ~none) * length;  // no error, no cache miss
    return Vote{std::min(row[errors.first], row[errors.second]) | none,
                errors.first == errors.second ? near : far};
  });
}

SparseWord::Vote SparseWord::located_vote(Index u) {
  const ConstBits syndrome = word_->syndromes()[u];
  Vote& vote = last_votes_[u];
  if (std::ranges::equal(syndrome, last_syndromes_[u])) return vote;
  std::ranges::copy(syndrome, last_syndromes_[u].begin());
  Index wrong[kMaxInnerLength / 2];
  const Index count = locator_->locate(syndrome.data(), wrong);
  vote = {kNone, setup_.paper.weight(count)};
  for (Index i = 0; i < count; ++i)
    vote.variable = std::min(vote.variable, setup_.code.graph().rows()[u][wrong[i]]);
  return vote;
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
