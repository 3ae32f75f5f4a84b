// The breadth-first search of progressive edge growth. The order in which it reaches constraints, and the
// point at which it stops, decide the graph: neither may change.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "base/lists.hpp"

namespace tannery::detail {

/// Lists that grow up to one length, side by side.
class GrowingLists {
 public:
  GrowingLists(Index count, Index room) : room_(room), sizes_(count), entries_(std::size_t{count} * room) {}

  [[nodiscard]] Index size() const { return static_cast<Index>(sizes_.size()); }
  [[nodiscard]] Index room() const { return room_; }
  [[nodiscard]] bool has_room(Index i) const { return sizes_[i] < room_; }
  std::span<const Index> operator[](Index i) const { return {&entries_[std::size_t{i} * room_], sizes_[i]}; }
  std::span<Index> operator[](Index i) { return {&entries_[std::size_t{i} * room_], sizes_[i]}; }

  void push(Index i, Index value) { entries_[std::size_t{i} * room_ + sizes_[i]++] = value; }
  /// The others keep their order.
  void erase(Index i, Index value) {
    const std::span<Index> list = (*this)[i];
    sizes_[i] = static_cast<Index>(std::remove(list.begin(), list.end(), value) - list.begin());
  }

 private:
  Index room_;
  std::vector<Index> sizes_;
  std::vector<Index> entries_;
};

/// It expands one constraint after another, until all that have room are reached, none is left to expand, or
/// it has followed `limit` edges.
class PegSearch {
 public:
  PegSearch(const GrowingLists& rows, const GrowingLists& columns, std::uint64_t limit);

  /// Reaches the constraints that the variable has. `with_room` is the number of all that have room.
  void start(Index variable, std::size_t with_room);
  /// Goes on only until it is known which constraints the limit lets it expand. That is far sooner than the
  /// end.
  void settle() { run(true); }
  void finish() { run(false); }

  /// After settle(): whether the whole search reaches this constraint, which has room.
  [[nodiscard]] bool would_reach(Index u);
  [[nodiscard]] bool has_reached(Index u) const { return reached_in_[u] == search_; }
  [[nodiscard]] bool reached_all_with_room() const { return now_.with_room_left == 0; }
  /// Those at the greatest distance, in the order in which they were reached.
  std::span<Index> farthest() { return std::span(queue_).first(now_.reached).subspan(last_level_); }

 private:
  struct Progress {
    std::size_t expanded = 0;
    std::size_t reached = 0;
    std::size_t with_room_left = 0;
    /// The first so many of the queue are within the limit, and have so many edges to follow.
    std::size_t allowed = 0;
    std::uint64_t edges = 0;
    /// The edges that would_reach() has followed.
    std::uint64_t looked_back = 0;
  };

  void run(bool only_until_settled);
  /// Returns how many variables it met for the first time.
  std::size_t expand(std::size_t count);
  void note_reached(std::size_t reached);
  void take_back(const Progress& before, std::size_t variables);

  const GrowingLists& rows_;
  const GrowingLists& columns_;
  std::uint64_t limit_;
  Index search_ = 0;
  std::vector<Index> reached_in_;  // the last search to do so, for each constraint
  std::vector<Index> allowed_in_;
  std::vector<Index> met_in_;  // for each variable
  std::vector<Index> queue_;
  std::vector<Index> met_;  // by the last expand()
  std::size_t last_level_ = 0;
  Progress now_;
};

}  // namespace tannery::detail
