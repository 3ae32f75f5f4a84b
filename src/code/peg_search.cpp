#include "code/peg_search.hpp"

#include <algorithm>

namespace tannery::detail {
namespace {

/// Appends what the lists hold and `seen_in` does not have for this search. It never branches on an entry,
/// since no processor can foresee which are new, and so writes one place past its result.
std::size_t append_unseen(const GrowingLists& lists, std::span<const Index> which, Index* seen_in,
                          Index search, Index* out) {
  std::size_t count = 0;
  for (const Index list : which) {
    for (const Index entry : lists[list]) {
      out[count] = entry;
      count += seen_in[entry] != search ? 1 : 0;
      seen_in[entry] = search;
    }
  }
  return count;
}

}  // namespace

PegSearch::PegSearch(const GrowingLists& rows, const GrowingLists& columns, std::uint64_t limit)
    : rows_(rows),
      columns_(columns),
      limit_(limit),
      reached_in_(rows.size()),
      allowed_in_(rows.size()),
      met_in_(columns.size()),
      queue_(rows.size() + 1),
      met_(columns.size() + 1) {}

void PegSearch::start(Index variable, std::size_t with_room) {
  ++search_;
  now_ = {.with_room_left = with_room};
  note_reached(append_unseen(columns_, {&variable, 1}, reached_in_.data(), search_, queue_.data()));
  last_level_ = now_.reached;
}

void PegSearch::note_reached(std::size_t reached) {
  Progress now = now_;
  for (; now.reached < reached; ++now.reached) {
    const Index u = queue_[now.reached];
    now.with_room_left -= rows_.has_room(u) ? 1 : 0;
    if (now.edges >= limit_) continue;
    ++now.allowed;
    now.edges += rows_[u].size() * columns_.room();
    allowed_in_[u] = search_;
  }
  now_ = now;
}

std::size_t PegSearch::expand(std::size_t count) {
  const std::size_t met =
      append_unseen(rows_, {&queue_[now_.expanded], count}, met_in_.data(), search_, met_.data());
  now_.expanded += count;
  note_reached(now_.reached + append_unseen(columns_, {met_.data(), met}, reached_in_.data(), search_,
                                            &queue_[now_.reached]));
  return met;
}

void PegSearch::take_back(const Progress& before, std::size_t variables) {
  for (std::size_t i = before.reached; i < now_.reached; ++i) reached_in_[queue_[i]] = 0;
  for (std::size_t i = 0; i < variables; ++i) met_in_[met_[i]] = 0;
  now_ = before;
}

// It expands several constraints at a time. If the end falls among them, it does those again one by one.
void PegSearch::run(bool only_until_settled) {
  std::size_t stride = std::max<std::size_t>(256 / rows_.room(), 1);
  while (!reached_all_with_room() && now_.expanded < now_.allowed &&
         !(only_until_settled && now_.edges >= limit_)) {
    if (now_.expanded == last_level_) last_level_ = now_.reached;
    const std::size_t count = std::min({stride, last_level_ - now_.expanded, now_.allowed - now_.expanded});
    const Progress before = now_;
    const std::size_t met = expand(count);
    if (reached_all_with_room() && count > 1) {
      take_back(before, met);
      stride = 1;
    }
  }
}

// It looks back from u for a constraint that will be expanded. Once that has been done so often that
// finishing would have been as cheap, it finishes.
bool PegSearch::would_reach(Index u) {
  if (has_reached(u) || now_.expanded == now_.allowed) return has_reached(u);
  if (4 * now_.looked_back > limit_) {
    finish();
    return has_reached(u);
  }
  return std::ranges::any_of(rows_[u], [&](Index v) {
    now_.looked_back += columns_.room();
    return std::ranges::any_of(columns_[v], [&](Index other) { return allowed_in_[other] == search_; });
  });
}

}  // namespace tannery::detail
