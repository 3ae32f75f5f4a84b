// Graphs from a seed. A seed gives the same graph on every platform, and the built-in codes depend on
// it: what these functions return must never change.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "code/graph.hpp"
#include "code/inner_code.hpp"

namespace tannery::detail {

/// n variables of degree c, and constraints of degree d.
struct Shape {
  Index n = 0;
  Index c = 0;
  Index d = 0;

  [[nodiscard]] Index edges() const { return n * c; }
  [[nodiscard]] Index constraints() const { return edges() / d; }
};

/// For help and for errors.
inline constexpr std::string_view kConstructionForms =
    "random:n=N,c=C,d=D, peg:n=N,c=C,d=D, grid:d=D,c=C, plane:q=Q, quadrangle:q=Q, lps:p=P,q=Q, "
    "lower-bound:n=N,c=C,d=D, spielman:k=K and ira:k=K,m=M,c=C";

struct Constructed {
  Graph graph;
  /// Whether the message comes first, and each row gives one further bit.
  bool systematic;
};

/// Empty if the text names no construction, so it may be a path. Throws if its parameters are wrong.
std::optional<Constructed> construct(std::string_view text, const InnerCode& inner, std::uint64_t seed);

/// `count` >= c rows, whose lengths differ by at most 1. Each of n variables is in c of them.
Lists random_rows(Index n, Index c, Index count, std::uint64_t seed);
Graph random_graph(Shape shape, std::uint64_t seed);

/// k message bits of degree c, and then m bits that accumulate their random sums.
Graph repeat_accumulate_graph(Index k, Index m, Index c, std::uint64_t seed);

/// Spielman's code of k message bits, as spielman.hpp lays it out.
Graph spielman_graph(Index k, std::uint64_t seed);

/// Progressive edge growth (Hu, Eleftheriou and Arnold), held to exact degrees.
Graph peg_graph(Shape shape, std::uint64_t seed);

/// The d x d points, and c families of parallel lines through them. With c = 2 it is a product code;
/// with more, the seed orders each line.
Graph grid_graph(Index d, Index c, std::uint64_t seed);

/// The variables are the edges of a regular bipartite graph, and the constraints its vertices,
/// one whole side first. Vertex u of the first side is joined to `neighbours[u]` of the second.
Graph graph_on_edges(Lists neighbours);

/// The points and lines of the projective plane PG(2,q), in lexicographic order.
Graph plane_graph(Index q);

/// The points and lines of the generalised quadrangle W(q).
Graph quadrangle_graph(Index q);

/// Lubotzky, Phillips and Sarnak's Ramanujan graph of degree p + 1, or its double cover if it is not
/// bipartite.
Graph lps_graph(Index p, Index q);

/// The paper's Section 5. Each constraint has all of the last d0 variables, on a lightest inner codeword, or
/// none of them. If the shape does not fit, the error names the nearest that does.
Graph lower_bound_graph(Shape shape, const InnerCode& inner, std::uint64_t seed);

}  // namespace tannery::detail
