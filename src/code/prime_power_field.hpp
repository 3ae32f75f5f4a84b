#pragma once

#include <vector>

#include "base/lists.hpp"

namespace tannery::detail {

/// GF(p^k), with an element's coefficients as its digits in base p. Graphs depend on its choice of generator.
class PrimePowerField {
 public:
  PrimePowerField(Index prime, Index size) : prime_(prime), size_(size) {
    while (!generates()) ++overflow_;
  }

  [[nodiscard]] Index prime() const { return prime_; }
  [[nodiscard]] Index size() const { return size_; }

  /// a + times * b, where `times` is a whole number.
  [[nodiscard]] Index add(Index a, Index b, Index times = 1) const {
    Index sum = 0;
    for (Index unit = 1; unit < size_; unit *= prime_) sum += (a / unit + times * (b / unit)) % prime_ * unit;
    return sum;
  }

  [[nodiscard]] Index times_generator(Index a) const {
    const Index top = size_ / prime_;
    return add(a % top * prime_, overflow_, a / top);
  }

  [[nodiscard]] Index times(Index a, Index b) const {
    Index product = 0;
    for (; b != 0; b /= prime_, a = times_generator(a)) product = add(product, a, b % prime_);
    return product;
  }

 private:
  [[nodiscard]] bool generates() const {
    Index order = 1;
    for (Index a = times_generator(1); a != 1 && order < size_; a = times_generator(a)) ++order;
    return order == size_ - 1;
  }

  Index prime_;
  Index size_;
  Index overflow_ = 1;  // the generator's k-th power
};

/// A field for each prime power in the factorisation of d.
inline std::vector<PrimePowerField> fields_of(Index d) {
  std::vector<PrimePowerField> fields;
  for (Index prime = 2; d > 1; ++prime) {
    Index size = 1;
    for (; d % prime == 0; d /= prime) size *= prime;
    if (size > 1) fields.emplace_back(prime, size);
  }
  return fields;
}

}  // namespace tannery::detail
