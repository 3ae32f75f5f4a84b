// Quasi-cyclic structure, found in a matrix however it came.
#pragma once

#include <optional>
#include <vector>

#include "code/graph.hpp"

namespace tannery::detail {

/// A matrix of square blocks, each a sum of shifted identities, once its rows and columns are in place.
struct Circulants {
  Index size;  ///< Z
  Index rows;  ///< of blocks
  /// kNone, or as in DVB-S2: the checks, and the variables from this one on, are dealt to the blocks in turn.
  /// Those variables form a staircase, so the first check lacks the last of them.
  Index dealt_from = kNone;
  /// For each block row, the places of its first check's variables, ascending. Where that has the place
  /// Z j + s, check i of the block row has Z j + (s + i) mod Z.
  Lists first_checks = {};
  /// The checks of a block row follow each other, and share no variable.
  bool is_plain = true;

  [[nodiscard]] Index check(Index row, Index i) const {
    return dealt_from == kNone ? row * size + i : i * rows + row;
  }
  [[nodiscard]] Index place_of(Index v) const {
    return v < dealt_from ? v : dealt_from + (v - dealt_from) % rows * size + (v - dealt_from) / rows;
  }
  [[nodiscard]] Index variable_at(Index place) const {
    return place < dealt_from ? place : dealt_from + check((place - dealt_from) / size, place % size);
  }
  [[nodiscard]] Index shifted(Index place, Index by) const {
    return place - place % size + (place + by) % size;
  }
};

/// Plain ones, with the largest Z above 1, if there is one.
std::optional<Circulants> find_circulants(const Graph& graph);

/// Those, or else any with a Z of at least 64.
std::optional<Circulants> find_any_circulants(const Graph& graph);

}  // namespace tannery::detail
