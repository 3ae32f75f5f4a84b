// The singular values are the roots of the eigenvalues of A A^T, taken on the graph's smaller side.
#include "analysis/spectrum.hpp"

#include <Eigen/Eigenvalues>
#include <Spectra/SymEigsSolver.h>

#include <algorithm>
#include <cmath>

namespace tannery::detail {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

/// Each list is a vertex of the larger side, which joins its neighbours to each other.
double by_whole_spectrum(const Lists& cliques, Index size) {
  MatrixXd gram = MatrixXd::Zero(size, size);
  for (Index i = 0; i < cliques.size(); ++i) {
    for (const Index a : cliques[i]) {
      for (const Index b : cliques[i]) gram(a, b) += 1;
    }
  }
  return size < 2
             ? 0
             : Eigen::SelfAdjointEigenSolver<MatrixXd>(gram, Eigen::EigenvaluesOnly).eigenvalues()[size - 2];
}

struct OutOfTime {};

/// A A^T with one eigenpair taken out, and shifted by 1 so that it never vanishes. Its names are Spectra's.
struct GramOperator {
  using Scalar = double;

  const Lists& cliques;
  const Deadline& deadline;
  VectorXd removed;  // the eigenvector, scaled by the root of its eigenvalue

  [[nodiscard]] Eigen::Index rows() const { return removed.size(); }
  [[nodiscard]] Eigen::Index cols() const { return removed.size(); }

  void perform_op(const double* in, double* out) const {
    if (deadline.passed()) throw OutOfTime();
    const Eigen::Map<const VectorXd> x(in, rows());
    Eigen::Map<VectorXd>(out, rows()) = x - removed * removed.dot(x);
    for (Index i = 0; i < cliques.size(); ++i) {
      double sum = 0;
      for (const Index a : cliques[i]) sum += in[a];
      for (const Index a : cliques[i]) out[a] += sum;
    }
  }
};

/// Takes the largest eigenpair out and looks again, since one run of Lanczos sees a repeated value only once.
std::optional<double> by_lanczos(const Lists& cliques, Index size, const Deadline& deadline) {
  constexpr Index kBasis = 30;
  constexpr int kRestarts = 10000;
  constexpr double kTolerance = 1e-6;
  GramOperator gram{cliques, deadline, VectorXd::Zero(size)};
  double value = 0;
  try {
    for (unsigned run = 1; run <= 2; ++run) {
      Spectra::SymEigsSolver<GramOperator> solver(gram, 1, std::min(kBasis, size));
      solver.init(Spectra::SimpleRandom<double>(run).random_vec(size).data());
      if (solver.compute(Spectra::SortRule::LargestAlge, kRestarts, kTolerance) < 1) return std::nullopt;
      value = std::max(solver.eigenvalues()[0] - 1, 0.0);
      gram.removed = solver.eigenvectors().col(0) * std::sqrt(value);
    }
  } catch (const OutOfTime&) {
    return std::nullopt;
  }
  return value;
}

Index smaller_side(const Graph& graph) { return std::min(graph.constraints(), graph.variables()); }

const Lists& cliques_of(const Graph& graph) {
  return smaller_side(graph) == graph.constraints() ? graph.columns() : graph.rows();
}

}  // namespace

std::optional<double> estimate_second_singular_value(const Graph& graph, const Deadline& deadline) {
  if (deadline.passed()) return std::nullopt;
  const std::optional<double> square = by_lanczos(cliques_of(graph), smaller_side(graph), deadline);
  return square ? std::optional(std::sqrt(*square)) : std::nullopt;
}

std::optional<SingularValue> second_singular_value(const Graph& graph, const Deadline& deadline) {
  constexpr double kCubedSizePerSecond = 1e9;
  constexpr double kAlwaysWhole = 400;
  constexpr double kNeverWhole = 8192;
  const Index size = smaller_side(graph);
  if (size <= std::clamp(std::cbrt(deadline.seconds_left() * kCubedSizePerSecond), kAlwaysWhole, kNeverWhole))
    return SingularValue{std::sqrt(std::max(by_whole_spectrum(cliques_of(graph), size), 0.0)), true};
  const std::optional<double> estimate = estimate_second_singular_value(graph, deadline);
  return estimate ? std::optional(SingularValue{*estimate, false}) : std::nullopt;
}

}  // namespace tannery::detail
