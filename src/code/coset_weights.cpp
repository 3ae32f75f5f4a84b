#include "code/coset_weights.hpp"

#include <algorithm>

namespace tannery::detail {
namespace {

/// It turns a convolution over XOR into a product, and twice over it multiplies by the size. Sums may wrap,
/// as the true results fit.
void walsh_transform(std::vector<std::uint64_t>& values) {
  for (std::size_t half = 1; half < values.size(); half *= 2) {
    for (std::size_t first = 0; first < values.size(); first += 2 * half) {
      for (std::size_t i = first; i < first + half; ++i) {
        const std::uint64_t other = values[i + half];
        values[i + half] = values[i] - other;
        values[i] += other;
      }
    }
  }
}

std::vector<std::uint64_t> spectrum_of(std::span<const Index> set, std::size_t size) {
  std::vector<std::uint64_t> values(size);
  for (const Index member : set) values[member] = 1;
  walsh_transform(values);
  return values;
}

}  // namespace

// Breadth first. A large layer gets its sums with the columns all at once, as a convolution.
std::vector<std::uint8_t> coset_weights(std::span<const Index> columns, Index bits) {
  const std::size_t size = std::size_t{1} << bits;
  std::vector<std::uint8_t> weights(size, kNoSum);
  weights[0] = 0;
  std::vector<std::uint64_t> of_columns;
  std::vector<Index> layer = {0};
  for (std::size_t weight = 1, reached = 1; !layer.empty() && reached < size;
       ++weight, reached += layer.size()) {
    const auto reach = [&](std::size_t sum) {
      weights[sum] = std::min(weights[sum], static_cast<std::uint8_t>(weight));
    };
    if (layer.size() * columns.size() <= bits * size) {
      for (const Index sum : layer) {
        for (const Index column : columns) reach(sum ^ column);
      }
    } else {
      if (of_columns.empty()) of_columns = spectrum_of(columns, size);
      std::vector<std::uint64_t> ways = spectrum_of(layer, size);
      for (std::size_t i = 0; i < size; ++i) ways[i] *= of_columns[i];
      walsh_transform(ways);
      for (std::size_t sum = 0; sum < size; ++sum) {
        if (ways[sum] != 0) reach(sum);
      }
    }
    layer.clear();
    for (Index sum = 0; sum < size; ++sum) {
      if (weights[sum] == weight) layer.push_back(sum);
    }
  }
  return weights;
}

}  // namespace tannery::detail
