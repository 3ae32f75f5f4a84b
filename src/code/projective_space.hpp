#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "code/prime_power_field.hpp"

namespace tannery::detail {

/// The nonzero vectors of `Size` elements of a small field, each scaled so that its first nonzero one is 1.
template <std::size_t Size>
class ProjectiveSpace {
 public:
  using Point = std::array<Index, Size>;

  explicit ProjectiveSpace(const PrimePowerField& field) : q_(field.size()), negative_(q_), inverse_(q_) {
    for (Index a = 0; a < q_; ++a) {
      for (Index b = 0; b < q_; ++b) {
        sums_.push_back(field.add(a, b));
        products_.push_back(field.times(a, b));
        if (sums_.back() == 0) negative_[a] = b;
        if (products_.back() == 1) inverse_[a] = b;
      }
    }
  }

  [[nodiscard]] Index plus(Index a, Index b) const { return sums_[a * q_ + b]; }
  [[nodiscard]] Index times(Index a, Index b) const { return products_[a * q_ + b]; }
  [[nodiscard]] Index negative(Index a) const { return negative_[a]; }
  [[nodiscard]] Index over(Index a, Index b) const { return times(a, inverse_[b]); }

  /// The place of the first nonzero element.
  static std::size_t lead(const Point& point) {
    return std::ranges::find_if(point, [](Index x) { return x != 0; }) - point.begin();
  }
  [[nodiscard]] Point scaled(Point vector) const {
    const Index first = vector[lead(vector)];
    for (Index& x : vector) x = over(x, first);
    return vector;
  }

  [[nodiscard]] Index points() const { return points_after(0) * q_ + 1; }
  /// Points are numbered in lexicographic order.
  [[nodiscard]] Index number(const Point& point) const {
    const std::size_t first = lead(point);
    Index rest = 0;
    for (std::size_t i = first + 1; i < Size; ++i) rest = rest * q_ + point[i];
    return points_after(first) + rest;
  }
  [[nodiscard]] Point point(Index number) const {
    std::size_t first = 0;
    while (number < points_after(first)) ++first;
    Point point{};
    point[first] = 1;
    number -= points_after(first);
    for (std::size_t i = Size - 1; i > first; --i, number /= q_) point[i] = number % q_;
    return point;
  }

  /// Adds the points, ascending, of the line whose first two points these are.
  void add_line(const Point& first, const Point& second, Lists& lines) const {
    lines.entries.push_back(number(first));
    for (Index t = 0; t < q_; ++t) {
      Point sum{};
      for (std::size_t i = 0; i < Size; ++i) sum[i] = plus(second[i], times(t, first[i]));
      lines.entries.push_back(number(sum));
    }
    lines.close();
  }

 private:
  /// How many points lead at a later place.
  [[nodiscard]] Index points_after(std::size_t place) const {
    Index count = 0;
    for (std::size_t i = place + 1; i < Size; ++i) count = count * q_ + 1;
    return count;
  }

  Index q_;
  std::vector<Index> sums_;
  std::vector<Index> products_;
  std::vector<Index> negative_;
  std::vector<Index> inverse_;
};

}  // namespace tannery::detail
